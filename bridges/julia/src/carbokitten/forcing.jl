# Functions of time and place, evaluated exactly where the run needs them.

"At `times`, in Myr. An Interpolations object is an array too, but stands for its function."
function series(dialect::Dialect, given, times, unit::String, name::String)
    if is_callable(given)
        at(t) = naming(() -> dialect.number(given(dialect.quantity(t, "Myr")), unit), () -> "gives no $unit at $t Myr", name)
        return Float64[at(t) for t in times]
    end
    given isa AbstractVector || return fill(number(dialect, given, unit, name), length(times))
    length(given) >= length(times) || refuse(name, "has $(length(given)) entries, but the run needs $(length(times))")
    Float64[number(dialect, entry, unit, name) for entry in given]
end

"In m, at the cells whose positions in m are `xs` and `ys`."
function field(dialect::Dialect, given, (xs, ys), name::String)
    if is_callable(given)
        at(x, y) = naming(() -> "gives no length at x = $x m, y = $y m", name) do
            dialect.number(given(dialect.quantity(x, "m"), dialect.quantity(y, "m")), "m")
        end
        return Float64[at(x, y) for x in xs, y in ys]
    end
    grid = (length(xs), length(ys))
    given isa AbstractArray || return fill(number(dialect, given, "m", name), grid)
    size(given) == grid || refuse(name, "has the size $(size(given)), but the grid has $grid")
    Float64[number(dialect, entry, "m", name) for entry in given]
end

is_constant(values) = all(==(first(values)), values)

"One number stands for many equal ones."
compact(values::Array{Float64}) = is_constant(values) ? first(values) : values
