# Prints the lines that same-numbers.test.ts expects of every language.
using StrataHub

line(label, values) = println(join([label; [coalesce(value, "NA") for value in values]], "\t"))
row_major(array) = vec(permutedims(array, ndims(array):-1:1))

section = adm.tp_to_adm(0:3, [0, 1 / 3, 1 / 3, 2])
line("heights", adm.time_to_strat([0.1, 1.5, missing, 2.7], section))
line("empty", adm.get_height(section, Float64[]))
line("one", adm.get_height(section, [0.7]))

cube = adm.time_to_strat((t = [0.5], cube = [12.0i + 4j + k for i in 0:1, j in 0:2, k in 0:3]), section).cube
line("cube", [size(cube)..., cube[2, 1, 3], cube[1, 3, 2]])

counts = (Größe = [60, 45, 30, 12], 有孔虫 = [30, 35, 40, 28], é = [0, 14, 30, 47])
observed = (gradient_orig_dca = [-1, -0.4, 0.4, 1], orig_abund_data = counts, n_breaks_gradient_hist = 2)
core = assemblage.simulate_fossil_assemblage_series(
    kde_rescaled = assemblage.get_species_specific_rescaled_kde(; observed...),
    prob_species_occur = assemblage.get_prob_occ_via_pres_abs(; observed...),
    orig_abund_data = counts, full_gradient_range = [-1, 1], event_change_scale = 0.5, bg_gradient_value = -0.5,
    transition_duration_ratio = 1, sample_width = 3, event_duration = 100, sed_rate_per_timestep = 0.1,
    sampling_completeness = 1, bioturb_depth_ratio = 2, bioturb_intensity = 0.5, n_events = 1, n_specimens = 50, seed = 7,
)
line("species", keys(core.fossil_series.abundance_table))
line("scores", core.sample_properties.score_dca1_recovered)

grown = platform.run_model(model = "alcap", seed = "é", input = (
    box = (boundary = "coast", grid_size = [12, 9], phys_scale = 150), time = (dt = "200 yr", steps = 4),
    insolation = 400, initial_topography = (kind = "ramp", height = -1, slope_x = -0.01),
    facies = [(production = 300, transport_coefficient = "5 m/yr"), (production = 100,)],
))
thickness = grown.data_sets.full.sediment_thickness
line("thickness", [size(thickness)...; row_major(thickness)])

dates = chronology.read_dates("examples/data/lake_dates.csv")
estimate = chronology.clam(dates; depths = [50, 300], outliers = 5, ssize = 9, seed = 7)
line("ages", [estimate.ages.median; length(chronology.plot(estimate).svg)])
