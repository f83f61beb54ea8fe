"""
Turns the `Input` of a CarboKitten model into the input of `platform.run_model`. It knows CarboKitten's types by their names
and fields alone, so it loads without CarboKitten.
"""
module Conversion

# Each input has types of its own, and compiling for them would take longer than the conversion.
@nospecialize

import Random
import ..StrataHub: is_callable, slice_part

"What the conversion needs of CarboKitten and Unitful. A unit is named as the hub names it."
struct Dialect
    package::Module
    "`quantity(number, unit)`"
    quantity::Function
    "`number(quantity, unit)`, which throws if the dimension is wrong."
    number::Function
    "`profile(input, production)`, the function of insolation and depth for a production of the user's own."
    profile::Function
end

refuse(name::String, fault::String) = throw(ArgumentError("$name: $fault"))

cannot_carry(name::String, what::String, way_out::String) =
    refuse(name, "$what cannot be carried over to stratahub. $way_out, or run this input with CarboKitten.run_model.")

is_within(inner::Module, outer::Module) =
    inner === outer || parentmodule(inner) !== inner && is_within(parentmodule(inner), outer)

"The name of one of CarboKitten's types, or `nothing` for anyone else's."
their_name(dialect::Dialect, T::Type) = is_within(parentmodule(T), dialect.package) ? nameof(T) : nothing

reason(error) = first(split(sprint(showerror, error), '\n'))

"`action()`, with any failure as an error that begins with `name` and `fault()`."
function naming(action, fault, name::String)
    try
        action()
    catch error
        error isa InterruptException ? rethrow() : refuse(name, "$(fault()): $(reason(error))")
    end
end

number(dialect::Dialect, value, unit::String, name::String) =
    naming(() -> dialect.number(value, unit), () -> "must be in $unit or a like unit", name)::Float64

include("forcing.jl")
include("depth_curves.jl")
include("transfer_matrix.jl")
include("input.jl")

end
