"`StrataHub.run_model` for CarboKitten's own types."
module StrataHubCarboKittenExt

import CarboKitten, StrataHub
using CarboKitten: MemoryOutput, Model
using CarboKitten.Output.Abstract: DataColumn, DataHeader, DataSlice, DataVolume
using StrataHub.Conversion: Dialect, convert_input
using Unitful: @u_str, ustrip

const UNITS = Dict{String,Any}(
    "m" => u"m",
    "Myr" => u"Myr",
    "m/Myr" => u"m/Myr",
    "1/m" => u"m^-1",
    "1/Myr" => u"Myr^-1",
    "W/m^2" => u"W/m^2",
    "kg/m^3" => u"kg/m^3",
    "K" => u"K",
    "atm" => u"atm",
)

quantity(number, unit::String) = number * UNITS[unit]
number(value, unit::String) = Float64(ustrip(UNITS[unit], value))
number(values::AbstractArray, unit::String) = ustrip.(UNITS[unit], values)

const DIALECT = Dialect(CarboKitten, quantity, number, CarboKitten.Production.production_profile)

function StrataHub.run_model(::Type{Model{M}}, @nospecialize(input), path::AbstractString; keywords...) where {M}
    model, plain = convert_input(DIALECT, M, input)
    StrataHub.platform.run_model(; model, input = plain, path, keywords...)
    path
end

function keep!(output::MemoryOutput, name::Symbol, slice, @nospecialize(set))
    kind = Symbol(set.kind)
    T, kept = kind === :volume ? (DataVolume, output.data_volumes) :
              kind === :slice ? (DataSlice, output.data_slices) : (DataColumn, output.data_columns)
    metres(field) = haskey(set, field) ? quantity(set[field], "m") : nothing
    fields = (:disintegration, :production, :deposition, :sediment_thickness, :active_layer)
    kept[name] = T(slice, set.write_interval, map(metres, fields)...)
    output.header.data_sets[name] = DataHeader(kind, slice, set.write_interval)
end

function StrataHub.run_model(::Type{Model{M}}, @nospecialize(input), output::MemoryOutput; physics = nothing) where {M}
    model, plain = convert_input(DIALECT, M, input)
    header = output.header
    (header.grid_size, header.time_steps, header.n_facies) == (input.box.grid_size, input.time.steps, length(input.facies)) ||
        throw(ArgumentError("output: was made for another input. Give MemoryOutput(input)."))
    M.write_header(input, output)
    result = StrataHub.platform.run_model(; model, input = plain, physics)
    # A function with random numbers gave other values to the header than to the run.
    header.sea_level .= quantity(result.header.sea_level, "m")
    header.initial_topography .= quantity(result.header.initial_topography, "m")
    for (name, spec) in pairs(input.output)
        keep!(output, Symbol(name), spec.slice, result.data_sets[Symbol(name)])
    end
    output
end

end
