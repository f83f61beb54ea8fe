# `StrataHub.run_model` beside CarboKitten's own.
module BesideCarboKitten

import StrataHub
using CarboKitten, Test
using CarboKitten: Denudation
using CarboKitten.Export: CSV, data_export, read_slice
using CarboKitten.Models: WithDenudation, WithoutCA

const FIELDS = (:production, :disintegration, :deposition, :sediment_thickness, :active_layer)

const SHARED = (
    box = Box{Coast}(grid_size = (14, 12), phys_scale = 0.2u"km"),
    time = TimeProperties(t0 = -1.0u"Myr", Δt = 190u"yr", steps = 40),
    output = Dict(
        :map => OutputSpec(slice = (2:9, :), write_interval = 7),
        :profile => OutputSpec(slice = (:, 3)),
        :well => OutputSpec(slice = (5, 2)),
    ),
    initial_topography = (x, y) -> 1u"m" - x / 170 + y / 2000,
    sea_level = t -> 150u"cm" * sin(2π * t / 5u"kyr"),
    subsidence_rate = 0.05u"mm/yr",
    insolation = 400.0u"W/m^2",
)

const LIGHT = (extinction_coefficient = 0.1u"m^-1", saturation_intensity = 60u"W/m^2")
const BENTHIC = BenthicProduction(; maximum_growth_rate = 400u"m/Myr", LIGHT...)
const PELAGIC = PelagicProduction(; maximum_growth_rate = 3u"Myr^-1", LIGHT...)

sets(output) = merge(Dict{Symbol,Any}(), output.data_volumes, output.data_slices, output.data_columns)

function compare(M::Module, tolerance; fields...)
    input = M.Input(; SHARED..., fields...)
    theirs = redirect_stderr(() -> run_model(Model{M}, input, MemoryOutput(input)), devnull)
    ours = StrataHub.run_model(Model{M}, input, MemoryOutput(input))
    @test ours.header.data_sets == theirs.header.data_sets
    @test ours.header.attributes == theirs.header.attributes
    @test maximum(theirs.data_slices[:profile].sediment_thickness) > 0.5u"m"
    for (name, set) in sets(theirs), field in FIELDS
        mine, expected = getfield(sets(ours)[name], field), getfield(set, field)
        @test expected === nothing ? mine === nothing : size(mine) == size(expected) && all(abs.(mine - expected) .<= tolerance)
    end
    input, ours
end

@testset "beside CarboKitten" begin
    compare(BS92, 1e-10u"m"; facies = [BS92.Facies(production = BENTHIC)], insolation = t -> 400u"W/m^2" * (2 + t / 1u"Myr"))
    compare(CAP, 1e-10u"m"; facies = [CAP.Facies(production = BENTHIC) for _ in 1:3], ca_random_seed = -3, ca_interval = 2)

    swell(depth) = (Vec2(-0.2u"m/yr", 0.1u"m/yr") * exp(-depth / 9u"m"), Vec2(0.001u"yr^-1", 0.0u"yr^-1"))
    shallow(light, depth) = light / 1u"W/m^2" * 1u"m/Myr" * exp(-depth / 8u"m")
    facies = [WithoutCA.Facies(production = shallow, wave_velocity = swell, transport_coefficient = 3u"m/yr")]
    compare(WithoutCA, 1e-6u"m"; facies, transport_substeps = 3, intertidal_zone = 40u"cm")

    rock = (reactive_surface = 10u"m^2/m^3", mass_density = 2730u"kg/m^3", infiltration_coefficient = 0.5, erodibility = 1e-4u"m/yr")
    facies = [WithDenudation.Facies(; production = BENTHIC, transport_coefficient = 2u"m/yr", rock...) for _ in 1:2]
    denudation = Denudation.Dissolution(temp = 293.0u"K", precip = 1.0u"m/yr", pco2 = 0.003u"atm", reactionrate = 0.002u"m/yr")
    compare(WithDenudation, 1e-10u"m"; facies, denudation, ca_random_seed = 5)

    facies = [
        ALCAP.Facies(production = BENTHIC, transport_coefficient = 7u"m/yr", minimum_production = 1u"m/Myr", name = "reef"),
        ALCAP.Facies(production = PELAGIC, active = false, initial_sediment = (x, y) -> x / 5000),
    ]
    transfer(p) = stack((p[1, :, :] / 4, 3p[1, :, :] / 4 + p[2, :, :]); dims = 1)
    input, kept = compare(
        ALCAP, 1e-10u"m";
        facies, disintegration_transfer = transfer, transport_solver = Val{:RK4}, lithification_time = 100u"yr", save_active_layer = true,
    )

    @test StrataHub.run_model(Model{ALCAP}, input, "theirs to read.h5") == "theirs to read.h5"
    header, profile = read_slice("theirs to read.h5", :profile)
    @test profile.deposition == kept.data_slices[:profile].deposition
    data_export(CSV(IdDict(:age_depth_model => "file.csv")), header, [profile[4]])
    data_export(CSV(IdDict(:age_depth_model => "memory.csv")), kept.header, [kept.data_slices[:profile][4]])
    heights(file) = last.(split.(readlines(file), ','))
    @test length(heights("file.csv")) == 42 && heights("file.csv") == heights("memory.csv")

    @test_throws "components of your own" StrataHub.run_model(Model{@__MODULE__}, input, "none.h5")
    @test_throws "Model{CAP} takes a" StrataHub.run_model(Model{CAP}, input, "none.h5")
    @test_throws "another input" StrataHub.run_model(Model{ALCAP}, input, MemoryOutput(ALCAP.Input(; SHARED..., facies = facies[1:1])))
end

end
