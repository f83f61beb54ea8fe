"In m: a function that is linear only below or above some thickness shows it at one of these."
const TRIED_THICKNESSES = (0.0, 1e-9, 1e-6, 1e-3, 1.0, 1e3)

"""
The matrix of `transfer`, a function of thicknesses as [facies, x, y], with a row for each facies that receives. It is read
off one facies at a time, and then tried on mixtures that differ from cell to cell.
"""
function transfer_matrix(dialect::Dialect, transfer, facies::Int, grid::NTuple{2,Int}, name::String)
    shape = (facies, grid...)
    function apply(given::Array{Float64,3})
        result = naming(() -> "fails on thicknesses of the size $shape", name) do
            dialect.number(transfer(dialect.quantity(given, "m")), "m")
        end
        size(result) == shape || refuse(name, "must keep the size $shape of its argument, but gives $(size(result))")
        reshape(Array{Float64}(result), facies, :)
    end
    matrix = zeros(facies, facies)
    for giver in 1:facies
        alone = zeros(shape)
        alone[giver, :, :] .= 1
        matrix[:, giver] = apply(alone)[:, 1]
    end
    random = Random.MersenneTwister(0)
    for thickness in TRIED_THICKNESSES
        mixture = thickness .* rand(random, shape...)
        all(<=(1e-12 * thickness), abs.(apply(mixture) .- matrix * reshape(mixture, facies, :))) || cannot_carry(
            name,
            "a function that is not linear, or not the same in every cell,",
            "Let each facies pass on fixed shares",
        )
    end
    matrix
end
