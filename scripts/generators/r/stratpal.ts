import type { Compatible } from "./compatible.ts";

const means = ["stasis", "random_walk", "ornstein_uhlenbeck"].map((name) => ({
  name,
  operation: `paleo.${name}`,
  convert: false,
  result: 'structure(list(t = t, y = result$y), class = c("timelist", "list"))',
  returns: "A `timelist` with the times `t` and the trait's mean `y`.",
}));

const specimens = ["stasis_sl", "strict_stasis_sl", "random_walk_sl", "ornstein_uhlenbeck_sl"].map((name) => ({
  name,
  operation: `paleo.${name}`,
  convert: false,
  result: 'structure(list(t = t, vals = result$vals), class = c("pre_paleoTS", "timelist", "list"))',
  returns: "A `pre_paleoTS` with the times `t` and, in the list `vals`, the specimens' values at each.",
}));

const lastOccurrences = ["last_occ", "range_offset"].map((name) => ({
  name,
  operation: `paleo.${name}`,
  signature: `t_ext, rate, adm, niche = trivial_niche, gc = trivial_gradient, niche_domain = _,
    pres_potential = all_preserved, ctc = perfect_preservation, taphonomy_domain = _`,
  result: "c(t = result$t, h = result$h)",
  returns: "A vector with the names `t` and `h`.",
}));

export default [
  { name: "p3", operation: "paleo.p3" },
  { name: "p3_var_rate", operation: "paleo.p3_var_rate" },
  {
    name: "rej_samp",
    operation: "paleo.rej_samp",
    signature: "f, x_min, x_max, n = _, f_max = _, max_try = 10^4",
  },
  ...means,
  ...specimens,
  ...lastOccurrences,
] satisfies Compatible[];
