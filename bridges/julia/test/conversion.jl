# The conversion of CarboKitten's input, on types with the same names and fields and on quantities of our own.
using StrataHub.Conversion: Dialect, convert_input

module Lookalike
struct Coast end
struct Constant{N,Value} end
struct Box{Boundary}
    grid_size
    phys_scale
end
struct PelagicProduction
    maximum_growth_rate
    table_size
end
struct EmpiricalDenudation
    precip
end
module ALCAP
const Input = NamedTuple
end
end

struct Amount
    number
    unit::String
end

const SAME_UNITS = Dict(("km", "m") => 1e3, ("kyr", "Myr") => 1e-3, ("m/yr", "m/Myr") => 1e6)
in_unit(amount::Amount, unit) = amount.number * (amount.unit == unit ? 1.0 : SAME_UNITS[amount.unit, unit])
const DIALECT = Dialect(Lookalike, (number, unit) -> Amount(number, unit), in_unit, (_, production) -> production)

metres(number) = Amount(number, "m")
speed(number) = Amount(number, "m/Myr")
waves(v, s) = depth -> (speed.(v(depth.number)), Amount.(s(depth.number), "1/Myr"))

"The fields have no types of their own, which spares compiling the conversion for each change."
function converted(; model = Lookalike.ALCAP, facies = (), changes...)
    loose(fields) = NamedTuple{(keys(fields)...,),NTuple{length(fields),Any}}((values(fields)...,))
    one = Dict{Symbol,Any}(
        :active => true,
        :production => (light, depth) -> speed(100),
        :transport_coefficient => Amount(2, "m/yr"),
        :wave_velocity => waves(_ -> (3, 4), _ -> (0, 0)),
        :initial_sediment => metres(0),
    )
    input = Dict{Symbol,Any}(
        :box => Lookalike.Box{Lookalike.Coast}((3, 2), Amount(0.1, "km")),
        :time => (t0 = Amount(-1, "Myr"), Δt = Amount(250, "kyr"), steps = 2),
        :facies => Any[loose(merge(one, Dict(pairs(facies)))), loose(one)],
        :output => Dict(:part => (slice = (2:3, :), write_interval = 2)),
        :sea_level => t -> metres(4 * t.number),
        :insolation => Amount(400, "W/m^2"),
        :initial_topography => (x, y) -> metres(-10 - x.number / 10 - y.number / 100),
        :subsidence_rate => speed(20),
        :intertidal_zone => metres(0),
        :lithification_time => nothing,
        :transport_solver => Val{:RK4},
        :disintegration_transfer => identity,
        :ca_random_seed => 0,
        :log_file => "log",
    )
    convert_input(DIALECT, model, loose(merge(input, Dict(changes))))[2]
end

of_facies(key::Symbol, value; changes...) = converted(; facies = Dict(key => value), changes...)["facies"][1][String(key)]
refusal(; changes...) = said(() -> converted(; changes...))

function between(x, y, at)
    i = searchsortedlast(x, at)
    y[i] + (y[i+1] - y[i]) * (at - x[i]) / (x[i+1] - x[i])
end

@testset "CarboKitten's input" begin
    @testset "becomes plain data in m and Myr" begin
        plain = converted()
        @test plain["box"] == Dict("boundary" => "coast", "grid_size" => (3, 2), "phys_scale" => 100)
        @test plain["time"] == Dict("t0" => -1, "dt" => 0.25, "steps" => 2)
        @test plain["sea_level"] == [-4, -3, -2]
        @test plain["initial_topography"] == [-10 -11; -20 -21; -30 -31]
        @test plain["output"]["part"] == Dict("slice" => ["2:3", :], "write_interval" => 2)
        @test (plain["insolation"], plain["transport_solver"], plain["disintegration_transfer"]) == (400, "rk4", [1 0; 0 1])
        @test plain["facies"][1] == Dict(
            "active" => true, "production" => 100, "transport_coefficient" => 2e6, "wave_velocity" => [3, 4], "initial_sediment" => 0,
        )
        @test !haskey(plain, "log_file") && !haskey(plain, "lithification_time")
        @test converted(insolation = Amount.([1, 2, 3, 4], "W/m^2"))["insolation"] == 1:4
        @test converted(initial_topography = metres.([1 2; 3 4; 5 6]))["initial_topography"] == [1 2; 3 4; 5 6]
        walled = Lookalike.Box{Lookalike.Constant{2,1}}((3, 2), metres(1))
        @test converted(box = walled)["box"]["boundary"] == Dict("kind" => "constant", "value" => 1)
        @test converted(denudation = Lookalike.EmpiricalDenudation(Amount(1, "m/yr")))["denudation"] ==
              Dict("kind" => "empirical_denudation", "precip" => 1e6)
        @test of_facies(:production, Lookalike.PelagicProduction(Amount(7, "1/Myr"), (2, 9))) ==
              Dict("kind" => "pelagic_production", "maximum_growth_rate" => 7, "table_size" => (2, 9))
    end

    @testset "has its functions of depth tabulated" begin
        grown = of_facies(:production, (light, w) -> speed(w.number < 16 ? light.number * exp(-w.number) : 5))
        @test grown["x"][1] == 0 && grown["x"][end] > 39
        @test between(grown["x"], grown["y"], 1.234) ≈ 400 * exp(-1.234) rtol = 1e-6
        @test between(grown["x"], grown["y"], 16) == 5
        # The shear is not the velocity's slope, and the growth on land does not coarsen the table.
        moved = of_facies(:wave_velocity, waves(w -> (exp(-w / 2), 1), w -> (0, w)))
        @test [between(moved["depth"], moved[part], 2.345) for part in ("vx", "vy", "sx", "sy")] ≈
              [exp(-2.345 / 2), 1, 0, 2.345] atol = 1e-7
        upto(deepest) = (_, w) -> speed(Knots((0, deepest), (8, 0))(w.number))
        @test (@test_logs of_facies(:production, upto(40)))["x"][end] == 40
        @test_logs (:warn, r"facies\[1\].production fails at depths from 30") of_facies(:production, upto(30))
        @test occursin("production: fails at a depth of 20", said(() -> of_facies(:production, upto(20))))
    end

    @testset "has a matrix read off its transfer function" begin
        halving(given) = metres(cat(given.number[1:1, :, :] / 2, given.number[1:1, :, :] / 2 + given.number[2:2, :, :]; dims = 1))
        @test converted(disintegration_transfer = halving)["disintegration_transfer"] == [0.5 0; 0.5 1]
        for odd in (p -> min.(p, 2), p -> p .* (p .> 1e-5), p -> reverse(p; dims = 2), p -> p .+ 1e-3)
            @test occursin("transfer: a function that is not linear", refusal(disintegration_transfer = p -> metres(odd(p.number))))
        end
    end

    @testset "is refused by name" begin
        @test occursin("Model{Base}: a model with components of your own", refusal(model = Base))
        @test occursin("input.tides: this field cannot be carried over", refusal(tides = 1))
        @test occursin("input.denudation: your own Line", refusal(denudation = Line(1)))
        @test occursin("input.transport_solver: the solver sin", refusal(transport_solver = sin))
        @test occursin("input.sea_level: gives no m at -1.0 Myr", refusal(sea_level = identity))
        @test occursin("input.subsidence_rate: must be in m/Myr", refusal(subsidence_rate = metres(1)))
        @test occursin("input.insolation: has 1 entries", refusal(insolation = [Amount(1, "W/m^2")]))
        seasons = t -> Amount(400 + t.number, "W/m^2")
        @test of_facies(:production, (_, w) -> speed(7); insolation = seasons) == 7
        lit = (light, _) -> speed(light.number)
        @test occursin("production: a function that depends on insolation", said(() -> of_facies(:production, lit; insolation = seasons)))
        @test occursin("takes a Model of CarboKitten", said(() -> StrataHub.run_model("alcap", SMALL)))
    end

    @testset "runs" begin
        swell = Dict(:wave_velocity => waves(w -> (w, 0), _ -> (-1, 0)), :transport_coefficient => speed(0), :active => false)
        input = converted(facies = swell, ca_random_seed = -1, time = (t0 = Amount(0, "Myr"), Δt = Amount(1, "kyr"), steps = 2))
        @test size(input["initial_ca"]) == (3, 2) && issubset(input["initial_ca"], [0, 2])
        @test platform.run_model("alcap", input).data_sets.part.production[1, :, :, 2] ≈ fill(0.2, 2, 2)
    end
end
