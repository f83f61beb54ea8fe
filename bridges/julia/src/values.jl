# Julia's values as the protocol spells them, and back. The wire is row-major, so an array is permuted to keep its indices.

const DTYPES = Dict("float64" => Float64, "float32" => Float32, "int32" => Int32, "uint8" => UInt8, "bool" => Bool)
const MOST_AXES = 32

reverse_axes(array::Array) = ndims(array) < 2 ? array : permutedims(array, ndims(array):-1:1)

packed(dtype::String, array::Array, bytes::Vector{UInt8}) =
    Fields(Any["dtype", dtype, "shape", Any[size(array)...], "data", bytes])

"The hub spells a range of cells as text."
slice_part(@nospecialize(part)) = part isa AbstractUnitRange ? "$(first(part)):$(last(part))" : part

is_slice(name::String) = occursin(r"(^|\.)slice$|^slices\[\d+\]$", name)

function encode_array(@nospecialize(array), name::String)
    array isa Vector{UInt8} && return packed("uint8", array, array)
    isempty(array) && ndims(array) == 1 && return Any[]
    if eltype(array) <: Union{Real,Missing} && !(eltype(array) <: Union{Bool,Missing})
        numbers = Array{Float64}(coalesce.(array, NaN))
        io = IOBuffer()
        write(io, reverse_axes(numbers))
        return packed("float64", numbers, take!(io))
    end
    parts = ndims(array) > 1 ? eachslice(array; dims = 1) : array
    list = Any[]
    for part in parts
        part isa AbstractUnitRange && is_slice(name) && (part = slice_part(part))
        push!(list, encode(part, "$name[$(length(list) + 1)]"))
    end
    list
end

"A function stays as it is, until the hub has said where it needs its values."
function encode(@nospecialize(value), name::String)
    value === missing && return nothing
    value isa Colon && return ":"
    value isa Union{Nothing,Real,Function} && return value
    if value isa Union{AbstractString,Symbol,Char}
        isvalid(String(string(value))) || throw(ArgumentError("$name: is not valid Unicode"))
        return String(string(value))
    end
    is_callable(value) && return Callable(value, name)
    value isa AbstractArray && return encode_array(value, name)
    value isa Tuple && return encode_array(Any[value...], name)
    value isa Union{NamedTuple,AbstractDict} || throw(ArgumentError(
        "$name: a $(typeof(value)) cannot be sent to the hub. Give numbers, text, arrays, named tuples, dictionaries or functions.",
    ))
    fields = Fields(Any[])
    for key in (value isa NamedTuple ? Any[fieldnames(typeof(value))...] : keys(value))
        push!(fields.names, string(key))
        push!(fields.values, encode(value isa NamedTuple ? getfield(value, key) : value[key], "$name.$key"))
    end
    fields
end

"An empty array may not have sides that would make a full one too long."
function is_shape(@nospecialize(shape), width::Int, size::Int)
    shape isa Vector{Any} && length(shape) <= MOST_AXES || return false
    all(side -> side isa Union{Int,Float64} && isinteger(side) && side >= 0, shape) || return false
    sides = Vector{Float64}(shape)
    prod(sides) * width == size && (size > 0 || prod(max.(sides, 1)) <= typemax(Int32))
end

function decode_array(fields::Fields)
    T, shape, data = get(DTYPES, fields["dtype"], nothing), fields["shape"], fields["data"]
    T === nothing && malformed("a packed array has an unknown dtype")
    is_shape(shape, sizeof(T), length(data)) || malformed("the shape of a packed array does not fit its bytes")
    sides = Vector{Int}(shape)
    isempty(data) && return Array{T}(undef, sides...)
    array = Array{T}(undef, reverse(sides)...)
    ordered = reverse_axes(read!(IOBuffer(T === Bool ? min.(data, 0x01) : data), array))
    eltype(ordered) <: AbstractFloat && any(isnan, ordered) || return ordered
    Union{Missing,Float64}[isnan(value) ? missing : value for value in ordered]
end

function narrowed(list::Vector{Any})
    for T in (Float64, Int, Bool, String), Entry in (T, Union{T,Missing})
        fits = !isempty(list)
        for entry in list
            fits &= entry isa Entry
        end
        fits && return Vector{Entry}(list)
    end
    list
end

"""
Built without the constructor, as the standard library's `deserialize` does. Julia 1.5 would compile that for each set of
names, which takes up to a minute for a wide table.
"""
function named_tuple(names::Vector{String}, values::Vector{Any})
    allunique(names) && all(name -> isvalid(name) && !('\0' in name), names) ||
        malformed("a name occurs twice, or cannot be a Symbol")
    T = NamedTuple{(Symbol.(names)...,),Tuple{Any[typeof(value) for value in values]...}}
    ccall(:jl_new_structv, Any, (Any, Ptr{Any}, UInt32), T, values, length(values))
end

"`integers` names the fields whose numbers are whole by their schema; with `nothing`, numbers stay as they came."
function decode(@nospecialize(value), integers, name::String = "")
    (value === nothing || value isa Float64 && isnan(value)) && return missing
    value isa Int && return integers === nothing || name in integers || name == "seed" ? value : Float64(value)
    value isa Vector{Any} && return narrowed(Any[decode(entry, integers, name) for entry in value])
    value isa Fields || return value
    value["data"] isa Vector{UInt8} && return decode_array(value)
    values = Any[decode(entry, integers, key) for (key, entry) in zip(value.names, value.values)]
    record = named_tuple(value.names, values)
    is_figure = isequal(value["kind"], "figure") && value["svg"] isa String && value["path"] isa Union{Nothing,String}
    is_figure ? Figure("figure", value["svg"], value["path"]) : record
end
