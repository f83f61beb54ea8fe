# Objects that can be called, such as a polynomial or an Interpolations object, which is an array as well.

function is_callable(@nospecialize(value))
    value isa Function && return true
    # Looking for methods is slow beside the encoding of plain data.
    !(value isa Union{Array,AbstractRange,Tuple,NamedTuple,Dict,Type}) && !isempty(methods(value))
end

"Such an object as a `Function`, with the name of the parameter that it was given for."
struct Callable <: Function
    object::Any
    name::String
end

function (f::Callable)(arguments...)
    try
        f.object(arguments...)
    catch error
        error isa BoundsError || rethrow()
        throw(ArgumentError(
            "$(f.name): is needed at $(join(arguments, ", ")), which is beyond its range. Widen it, or let it extrapolate.",
        ))
    end
end

arity(@nospecialize(f)) = something(findfirst(n -> applicable(f, zeros(n)...), [1, 2]), 0)
arity(f::Callable) = f.object isa AbstractArray ? ndims(f.object) : arity(f.object)
