# Prints the lines that same-numbers.test.ts expects of every language.
library(stratahub)

show <- function(label, values) {
  cat(paste(c(label, if (is.numeric(values)) sprintf("%.17g", values) else values), collapse = "\t"), "\n", sep = "")
}

section <- adm_tp_to_adm(c(0, 1, 2, 3), c(0, 1 / 3, 1 / 3, 2))
show("heights", adm_time_to_strat(c(0.1, 1.5, NA, 2.7), section))
show("empty", adm_get_height(section, numeric()))
show("one", adm_get_height(section, 0.7))

cube <- adm_time_to_strat(list(t = 0.5, cube = aperm(array(0:23 + 0, c(4, 3, 2)))), section)$cube
show("cube", c(dim(cube), cube[2, 1, 3], cube[1, 3, 2]))

counts <- data.frame(c(60, 45, 30, 12), c(30, 35, 40, 28), c(0, 14, 30, 47))
names(counts) <- c("Größe", "有孔虫", "é")
observed <- list(gradient_orig_dca = c(-1, -0.4, 0.4, 1), orig_abund_data = counts, n_breaks_gradient_hist = 2)
core <- assemblage_simulate_fossil_assemblage_series(
  kde_rescaled = do.call(assemblage_get_species_specific_rescaled_kde, observed),
  prob_species_occur = do.call(assemblage_get_prob_occ_via_pres_abs, observed),
  orig_abund_data = counts, full_gradient_range = c(-1, 1), event_change_scale = 0.5, bg_gradient_value = -0.5,
  transition_duration_ratio = 1, sample_width = 3, event_duration = 100, sed_rate_per_timestep = 0.1,
  sampling_completeness = 1, bioturb_depth_ratio = 2, bioturb_intensity = 0.5, n_events = 1, n_specimens = 50, seed = 7
)
show("species", names(core$fossil_series$abundance_table))
show("scores", core$sample_properties$score_dca1_recovered)

run <- platform_run_model("alcap", seed = "é", input = list(
  box = list(boundary = "coast", grid_size = c(12, 9), phys_scale = 150), time = list(dt = "200 yr", steps = 4),
  insolation = 400, initial_topography = list(kind = "ramp", height = -1, slope_x = -0.01),
  facies = list(list(production = 300, transport_coefficient = "5 m/yr"), list(production = 100))
))
thickness <- run$data_sets$full$sediment_thickness
show("thickness", c(dim(thickness), aperm(thickness)))

dates <- chronology_read_dates("examples/data/lake_dates.csv")
estimate <- chronology_clam(dates, depths = c(50, 300), outliers = 5, ssize = 9, seed = 7)
show("ages", c(estimate$ages$median, nchar(chronology_plot(estimate)$svg)))
