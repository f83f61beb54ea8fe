# Julia functions as arguments, by the rule in docs/hub.md.

const TOLERANCE = 1e-6
const MOST_PASSES = 32
const MOST_POINTS = 100_000

"A copy of the parameters, with `change(leaf)` in place of each leaf."
function map_leaves(@nospecialize(change), @nospecialize(value))
    value isa Fields && return Fields(value.names, map_leaves(change, value.values))
    value isa Vector{Any} ? Any[map_leaves(change, entry) for entry in value] : change(value)
end

function level(@nospecialize(value), name::String)
    value isa Real && return Float64(value)
    value isa Union{Missing,Nothing} && return NaN
    value isa Union{AbstractString,Symbol} && return String(value)
    throw(ArgumentError("$name: must give one number or text, but gave a $(typeof(value))"))
end

is_finite(value) = value isa Float64 && isfinite(value)

function is_straight(left, middle, right, tolerance::Float64)
    is_finite(left) && is_finite(middle) && is_finite(right) && return abs(middle - (left + right) / 2) <= tolerance
    isequal(left, middle) && isequal(middle, right)
end

"Halves every interval in which `f` is not straight. `unsettled` holds the left ends' positions in `x`."
function tabulate(@nospecialize(f), x::Vector{Any}, name::String)
    y = Any[f(point) for point in x]
    unsettled = collect(1:length(x)-1)
    for _ in 1:MOST_PASSES
        isempty(unsettled) && break
        if length(x) + length(unsettled) > MOST_POINTS
            @warn "$name could not be tabulated to a tolerance of $TOLERANCE with $MOST_POINTS points."
            break
        end
        middles = Any[(x[i] + x[i+1]) / 2 for i in unsettled]
        values = Any[f(point) for point in middles]
        tolerance = TOLERANCE * maximum(Float64[is_finite(value) ? abs(value) : 0 for value in [y; values]])
        finer_x, finer_y, bent, k = Any[], Any[], Int[], 1
        for i in eachindex(x)
            push!(finer_x, x[i])
            push!(finer_y, y[i])
            k <= length(unsettled) && unsettled[k] == i || continue
            if x[i] < middles[k] < x[i+1]
                push!(finer_x, middles[k])
                push!(finer_y, values[k])
                is_straight(y[i], values[k], y[i+1], tolerance) || push!(bent, length(finer_x) - 1, length(finer_x))
            end
            k += 1
        end
        x, y, unsettled = finer_x, finer_y, bent
    end
    !isempty(y) && all(==(0), y) && @warn "$name is 0 at all $(length(x)) points tried; a narrower peak would be missed."
    x, y
end

"The values of `f` that the hub needs, as data."
function satisfy(@nospecialize(f), need::Fields)
    name, form, first = need["name"], need["form"], need["first"]
    form == "draws" && return Fields(Any["kind", "draws", "draws", encode(Any[f() for _ in 1:need["count"]], name)])
    x = Vector{Any}(decode(need["x"], String[]))
    if form == "grid"
        ys = decode(need["y"], String[])
        levels = narrowed(Any[level(f(a, b), name) for b in ys for a in x])
        return encode(reshape(levels, length(x), length(ys)), name)
    end
    at(point) = level(first === nothing ? f(point) : f(Float64(first), point), name)
    x, y = form == "adaptive" ? tabulate(at, x, name) : (x, Any[at(point) for point in x])
    kind = any(value -> value isa String, y) ? "lookup" : need["kind"]
    Fields(Any["kind", kind, "x", encode(narrowed(x), name), "y", encode(narrowed(y), name)])
end

"The parameters with data in place of each function. Draws may be functions again, hence the loop."
function without_functions(operation::String, params::Fields)
    probes = IdDict{Any,Any}()
    while true
        functions = Any[]
        marked = map_leaves(params) do leaf
            leaf isa Function || return leaf
            probe = haskey(probes, leaf) ? Any["probe", probes[leaf]] : Any[]
            Fields(Any["kind", "client_function", "id", length(push!(functions, leaf)), "arity", arity(leaf), probe...])
        end
        isempty(functions) && return params
        needs = request("client.function_needs", Fields(Any["operation", operation, "params", marked]))["needs"]
        isempty(needs) && throw(ArgumentError("$operation: a function stands where numbers are needed"))
        for need in needs
            f = functions[need["id"]]
            if get(need, "kind", nothing) == "probe"
                probes[f] = satisfy(f, need)
            else
                functions[need["id"]] = satisfy(f, need)
            end
        end
        params = map_leaves(leaf -> leaf isa Function ? popfirst!(functions) : leaf, params)
    end
end
