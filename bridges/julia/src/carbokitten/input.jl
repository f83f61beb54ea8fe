# The fields of CarboKitten's types. One that is not listed here is refused, so that none is lost unseen.

const MODELS =
    Dict(:BS92 => "bs92", :CAP => "cap", :WithoutCA => "without_ca", :ALCAP => "alcap", :WithDenudation => "with_denudation")

const BOUNDARIES = Dict(:Periodic => "periodic", :Reflected => "reflected", :Coast => "coast", :Shelf => "coast")

const PRODUCTIONS =
    Dict(:NoProduction => "no_production", :BenthicProduction => "benthic_production", :PelagicProduction => "pelagic_production")

const DENUDATIONS = Dict(
    :NoDenudation => "no_denudation",
    :Dissolution => "dissolution",
    :EmpiricalDenudation => "empirical_denudation",
    :PhysicalErosion => "physical_erosion",
)

const UNITS = Dict(
    :subsidence_rate => "m/Myr",
    :depositional_resolution => "m",
    :intertidal_zone => "m",
    :disintegration_rate => "m/Myr",
    :lithification_time => "Myr",
    :minimum_production => "m/Myr",
    :transport_coefficient => "m/Myr",
    :reactive_surface => "1/m",
    :mass_density => "kg/m^3",
    :erodibility => "m/Myr",
    :extinction_coefficient => "1/m",
    :saturation_intensity => "W/m^2",
    :maximum_production_depth => "m",
    :temp => "K",
    :precip => "m/Myr",
    :pco2 => "atm",
    :reactionrate => "m/Myr",
)

const AS_THEY_ARE = (
    :tag, :ca_interval, :sediment_buffer_size, :transport_substeps, :save_active_layer,
    :name, :viability_range, :activation_range, :active, :infiltration_coefficient, :table_size,
)

"They only steer CarboKitten's logging."
const LEFT_OUT = (:diagnostics, :log_file)

"The fields of `record` as data. `special` maps a field's name to a function of its value and its full name."
function plain_fields(dialect::Dialect, record, name::String, special::Pair...)
    plain, converters = Dict{String,Any}(), Dict{Symbol,Any}(special...)
    for key in fieldnames(typeof(record))
        value, place = getfield(record, key), "$name.$key"
        (value === nothing || key in LEFT_OUT) && continue
        plain[String(key)] =
            haskey(converters, key) ? converters[key](value, place) :
            haskey(UNITS, key) ? number(dialect, value, UNITS[key], place) :
            key in AS_THEY_ARE ? value : cannot_carry(place, "this field", "Use the types of CarboKitten 0.6")
    end
    plain
end

function model_name(dialect::Dialect, model, input)
    model isa Module && is_within(model, dialect.package) && haskey(MODELS, nameof(model)) || cannot_carry(
        "Model{$model}",
        "a model with components of your own",
        "Use one of $(join(sort!(collect(keys(MODELS))), ", "))",
    )
    input isa model.Input || refuse("input", "is a $(typeof(input)), but Model{$(nameof(model))} takes a $(model.Input)")
    MODELS[nameof(model)]
end

function boundary(dialect::Dialect, box)
    T = typeof(box).parameters[1]
    kind = their_name(dialect, T)
    kind === :Constant && return Dict{String,Any}("kind" => "constant", "value" => T.parameters[2])
    get(() -> cannot_carry("input.box", "the boundary $T", "Use Periodic{2}, Reflected{2} or Coast"), BOUNDARIES, kind)
end

function solver(given, name::String)
    given in (Val{:RK4}, Val(:RK4)) && return "rk4"
    given in (Val{:forward_euler}, Val(:forward_euler)) && return "forward_euler"
    cannot_carry(name, "the solver $given", "Use Val{:forward_euler} or Val{:RK4}")
end

function denudation(dialect::Dialect, law, name::String)
    kind = get(DENUDATIONS, their_name(dialect, typeof(law))) do
        cannot_carry(name, "your own $(typeof(law))", "Use one of CarboKitten's laws")
    end
    push!(plain_fields(dialect, law, name), "kind" => kind)
end

function production(dialect::Dialect, input, given, light, depths::Depths, name::String)
    kind = get(PRODUCTIONS, their_name(dialect, typeof(given)), nothing)
    if kind === nothing
        growth = naming(() -> dialect.profile(input, given), () -> "has no production profile", name)
        is_callable(growth) || cannot_carry(name, "a $(typeof(given))", "Give a function of insolation and depth")
        return production_table(dialect, growth, light, depths, name)
    end
    unit = kind == "pelagic_production" ? "1/Myr" : "m/Myr"
    rate = :maximum_growth_rate => (value, place) -> number(dialect, value, unit, place)
    push!(plain_fields(dialect, given, name, rate), "kind" => kind)
end

output_sets(specs, ::String) = Dict{String,Any}(
    String(name) => Dict{String,Any}("slice" => Any[slice_part.(spec.slice)...], "write_interval" => spec.write_interval)
    for (name, spec) in pairs(specs)
)

"The hub draws as Julia 1.12 does, from a seed that it can hold. Any other start is drawn here."
function settle_start!(plain::Dict{String,Any}, grid::NTuple{2,Int})
    seed = get(plain, "ca_random_seed", nothing)
    (seed === nothing || v"1.12-" <= VERSION < v"1.13-" && 0 <= seed < 2^53) && return plain
    active = findall(facies -> facies["active"], plain["facies"])
    plain["initial_ca"] = rand(Random.MersenneTwister(seed), [0; active], grid...)
    delete!(plain, "ca_random_seed")
end

"The `model` and `input` of `platform.run_model`, for the module of a model and its `Input`."
function convert_input(dialect::Dialect, model, input)
    name = model_name(dialect, model, input)
    grid, steps = input.box.grid_size, input.time.steps
    all(>=(1), grid) || refuse("input.box.grid_size", "must be at least (1, 1), but is $grid")
    steps >= 0 || refuse("input.time.steps", "must be at least 0, but is $steps")
    dx = number(dialect, input.box.phys_scale, "m", "input.box.phys_scale")
    t0, dt = number(dialect, input.time.t0, "Myr", "input.time.t0"), number(dialect, input.time.Δt, "Myr", "input.time.Δt")
    times, cells = (0:steps) .* dt .+ t0, map(n -> (0:n-1) .* dx, grid)

    sea = series(dialect, input.sea_level, times, "m", "input.sea_level")
    light = series(dialect, input.insolation, times[1:max(steps, 1)], "W/m^2", "input.insolation")
    floor = field(dialect, input.initial_topography, cells, "input.initial_topography")
    sediment = Matrix{Float64}[
        field(dialect, facies.initial_sediment, cells, "input.facies[$f].initial_sediment")
        for (f, facies) in enumerate(input.facies) if hasproperty(facies, :initial_sediment)
    ]
    sinking = number(dialect, input.subsidence_rate, "m/Myr", "input.subsidence_rate")
    levels = sea[1:steps+1] .+ sinking .* (times .- t0)
    depths = Depths(levels, floor, reduce(+, sediment; init = floor))
    wet_zone() = number(dialect, input.intertidal_zone, "m", "input.intertidal_zone")

    plain_facies(f, place) = plain_fields(
        dialect, input.facies[f], "$place[$f]",
        :production => (given, place) -> production(dialect, input, given, light, depths, place),
        :wave_velocity => (given, place) -> wave_table(dialect, given, change_depths(w -> w + wet_zone(), depths), place),
        :initial_sediment => (_, _) -> compact(sediment[f]),
    )
    plain = plain_fields(
        dialect, input, "input",
        :box => (box, _) -> Dict{String,Any}("boundary" => boundary(dialect, box), "grid_size" => grid, "phys_scale" => dx),
        :time => (_, _) -> Dict{String,Any}("t0" => t0, "dt" => dt, "steps" => steps),
        :sea_level => (_, _) -> compact(sea),
        :insolation => (_, _) -> compact(light),
        :initial_topography => (_, _) -> compact(floor),
        :facies => (all, place) -> Any[plain_facies(f, place) for f in eachindex(all)],
        :output => output_sets,
        :ca_random_seed => (seed, _) -> seed,
        :transport_solver => solver,
        :disintegration_transfer => (given, place) -> transfer_matrix(dialect, given, length(input.facies), grid, place),
        :denudation => (law, place) -> denudation(dialect, law, place),
    )
    name, settle_start!(plain, grid)
end
