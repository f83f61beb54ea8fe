# Functions of water depth, as tables over the depths that a run can reach.

const TOLERANCE = 1e-7
const FIRST_INTERVALS = 2048
const MOST_POINTS = 200_000
"In m. Elsewhere than at 0, a step is narrowed down to two neighbouring floats."
const NARROWEST = 1e-18

"The least and the greatest water depth, in m."
struct Depths
    at_start::NTuple{2,Float64}
    "If sediment builds up to the highest sea level and no further."
    in_reach::NTuple{2,Float64}
    "With room for sediment that is heaped above the sea."
    tabulated::NTuple{2,Float64}
end

"`levels` are the sea levels plus the subsidence so far, and `surface` is `floor` plus the initial sediment."
function Depths(levels::Vector{Float64}, floor::Matrix{Float64}, surface::Matrix{Float64})
    low, high = extrema(levels)
    shallowest, deepest = low - max(high, maximum(surface)), high - minimum(floor)
    margin = 10 + (deepest - shallowest) / 10
    Depths(extrema(levels[1] .- surface), (shallowest, deepest), (shallowest - margin, deepest + margin))
end

change_depths(change, depths::Depths) = Depths(change.(depths.at_start), change.(depths.in_reach), change.(depths.tabulated))

"Closest near sea level, where curves change fastest."
function first_depths(depths::Depths)
    low, high = depths.tabulated
    spread = sinh.(range(asinh(low), asinh(high); length = FIRST_INTERVALS + 1))
    unique!(sort!(clamp.([spread; 0.0; depths.at_start...], low, high)))
end

"Whether the middle of three rows lies on the line between the others. An empty row is one that the function did not give."
function is_straight(left::Vector{Float64}, middle::Vector{Float64}, right::Vector{Float64}, scales::Vector{Float64})
    gaps = isempty(left) + isempty(middle) + isempty(right)
    gaps > 0 && return gaps == 3
    # Waves may grow without bound on land, which must not loosen the tolerance under water.
    all(k -> abs(middle[k] - (left[k] + right[k]) / 2) <= TOLERANCE * max(scales[k], abs(middle[k])), eachindex(middle))
end

"Rows by depth. Each interval in which `row_at` is not straight is halved."
function refine(row_at, x::Vector{Float64}, width::Int, name::String)
    rows = Dict{Float64,Vector{Float64}}(depth => row_at(depth) for depth in x)
    scales = zeros(width)
    for (depth, row) in rows
        depth >= 0 && !isempty(row) && (scales .= max.(scales, abs.(row)))
    end
    unsettled = collect(zip(x[1:end-1], x[2:end]))
    while !isempty(unsettled)
        if length(rows) + length(unsettled) > MOST_POINTS
            @warn "$name could not be tabulated to a tolerance of $TOLERANCE with $MOST_POINTS points."
            break
        end
        halves = empty(unsettled)
        for (left, right) in unsettled
            middle = (left + right) / 2
            left < middle < right && right - left > NARROWEST || continue
            rows[middle] = row_at(middle)
            is_straight(rows[left], rows[middle], rows[right], scales) || push!(halves, (left, middle), (middle, right))
        end
        unsettled = halves
    end
    rows
end

"""
Depths, and a column for each of the `width` numbers that `f(depth)` gives. It may fail at depths that the run need not meet,
as an Interpolations object does beyond its knots.
"""
function depth_table(f, width::Int, depths::Depths, name::String)
    function checked(depth)
        row = f(depth)
        all(isfinite, row) ? row : error("it gives $(join(row, ", "))")
    end
    fail_at(depth) = naming(() -> checked(depth), () -> "fails at a depth of $depth m", name)
    row_at(depth) = try checked(depth) catch error; error isa InterruptException ? rethrow() : Float64[] end
    rows = refine(row_at, first_depths(depths), width, name)
    x = sort!(collect(keys(rows)))
    gaps((low, high)) = filter(depth -> isempty(rows[depth]) && depth != 0 && low <= depth <= high, x)
    foreach(fail_at, all(isempty, values(rows)) ? x : gaps(depths.at_start))
    missed = gaps(depths.in_reach)
    isempty(missed) ||
        @warn "$name fails at depths from $(missed[1]) to $(missed[end]) m. If the run meets those, it uses the nearest values."
    filter!(depth -> !isempty(rows[depth]), x)
    x, [Float64[rows[depth][k] for depth in x] for k in 1:width]
end

"`growth(insolation, depth)` by depth alone. Nothing grows on land, whatever it gives there."
function production_table(dialect::Dialect, growth, insolation::Vector{Float64}, depths::Depths, name::String)
    rate(light, depth) = dialect.number(growth(dialect.quantity(light, "W/m^2"), dialect.quantity(depth, "m")), "m/Myr")
    x, (y,) = depth_table(depth -> Float64[rate(insolation[1], depth)], 1, change_depths(w -> max(w, 0.0), depths), name)
    lights = is_constant(insolation) ? Float64[] : unique!(sort(insolation))
    for light in lights[unique(round.(Int, range(1, length(lights); length = isempty(lights) ? 0 : 9)))], i in 1:8:length(x)
        naming(() -> rate(light, x[i]), () -> "fails at $light W/m^2", name) == y[i] || cannot_carry(
            name,
            "a function that depends on insolation, while that changes,",
            "Use BenthicProduction, a function of depth alone or a constant insolation",
        )
    end
    is_constant(y) ? y[1] : Dict{String,Any}("kind" => "table", "x" => x, "y" => y)
end

"`waves(depth)` gives a velocity and a shear, each along x and y."
function wave_table(dialect::Dialect, waves, depths::Depths, name::String)
    x, (vx, vy, sx, sy) = depth_table(4, depths, name) do depth
        velocity, shear = waves(dialect.quantity(depth, "m"))
        length(velocity) == length(shear) == 2 || error("it must give a velocity and a shear, each as a pair")
        Float64[dialect.number(pair[k], unit) for (pair, unit) in Any[(velocity, "m/Myr"), (shear, "1/Myr")] for k in 1:2]
    end
    is_constant(vx) && is_constant(vy) && iszero(sx) && iszero(sy) && return [vx[1], vy[1]]
    Dict{String,Any}("kind" => "velocity_and_shear", "depth" => x, "vx" => vx, "vy" => vy, "sx" => sx, "sy" => sy)
end
