/** The functions of admtools that are one call of an operation. The rest are in bridges/r/R/admtools-*.R. */
import type { Compatible } from "./compatible.ts";
import { literal } from "./syntax.ts";

type Details = Omit<Compatible, "name" | "operation">;

/** The function calls the operation of its name in lower case. */
const plain = (name: string, details: Details = {}): Compatible => ({
  name,
  operation: `adm.${name.toLowerCase()}`,
  ...details,
});

/** As in admtools, a user can add methods for a class of their own. */
const generic = (name: string, details: Details = {}): Compatible => plain(name, { generic: true, ...details });

const EACH = "or for an ensemble a list with one for each member.";
const UNITS = "T_unit = NULL, L_unit = NULL";
const MEMBERS = `h, no_of_rep = _, subdivisions = 100L, stop.on.error = _, ${UNITS}`;

const model = { returns: "An age-depth model, of class `adm`." };
const ensemble = { returns: "An ensemble, of class `multiadm`." };
/** admtools lists the fields of an estimated ensemble in another order than those of a merged one. */
const estimated = {
  ...ensemble,
  result: 'structure(result[c("t", "h", "destr", "T_unit", "L_unit", "no_of_entries")], class = "multiadm")',
};
const ddc = { returns: "A depth-depth curve, of class `ddc`." };
const vectors = { returns: `A numeric vector, ${EACH}` };
const numbers = { result: "unlist(result)", returns: "A number, or for an ensemble one for each member." };
const dots = { signature: "x, ..." };
const label = { ...dots, returns: "The label, or `NULL`." };
const pair = { ...dots, result: "unlist(result)", returns: "A vector with the names `sec_1` and `sec_2`." };
/** As in admtools, the user's own fields of `x` stay. */
const changes = (...fields: string[]): Details => ({
  result: `with_fields(x, result${fields.length > 0 ? `, ${literal(fields.length > 1 ? fields : fields[0])}` : ""})`,
});
const relabelled = (field: string): Details => ({ ...changes(field), returns: "`x`, with the new label." });
const atTimes = { send: { t: "as_positions(t)" } };

const listed = (parameter: string, help: string): Details => ({
  ...ensemble,
  signature: "...",
  send: { [parameter]: "unname(list(...))" },
  params: { "...": help },
});

export default [
  plain("tp_to_sac", { signature: `t, h, ${UNITS}`, returns: "An accumulation curve, of class `sac`." }),
  plain("sac_to_adm", model),

  ...["min_time", "max_time", "min_height", "max_height"].map((name) => generic(name)),
  ...["get_T_tp", "get_L_tp"].map((name) => generic(name, { ...dots, ...vectors })),
  ...["get_total_duration", "get_total_thickness"].map((name) => generic(name, { ...dots, ...numbers })),
  ...["get_T_unit", "get_L_unit"].map((name) => generic(name, label)),
  generic("set_T_unit", { signature: "x, T_unit, ...", ...relabelled("T_unit") }),
  generic("set_L_unit", { signature: "x, L_unit, ...", ...relabelled("L_unit") }),

  ...["get_completeness", "get_incompleteness"].map((name) => generic(name, numbers)),
  ...["get_hiat_pos", "get_hiat_duration"].map((name) => generic(name, vectors)),
  generic("get_hiat_no", { ...numbers, result: "as.integer(result)" }),
  generic("get_hiat_list", {
    result: 'if (inherits(x, "multiadm")) lapply(result, lapply, unlist) else lapply(result, unlist)',
    returns: `A list of vectors with the names \`height\`, \`start\` and \`end\`, ${EACH}`,
  }),

  generic("is_destructive", { ...atTimes, returns: `A logical vector, ${EACH}` }),
  generic("sed_rate_t", { ...atTimes, ...vectors }),
  generic("get_time", {
    signature: "x, h, hiat_mode = _, bdry_pts_hiat = _, out_dom_val_t = _",
    send: { h: "as_positions(h)" },
    ...vectors,
  }),

  plain("tp_to_ddc", {
    signature: "h1, h2, L_unit_1 = NULL, L_unit_2 = NULL, sec_1 = _, sec_2 = _",
    ...ddc,
  }),
  plain("adm_to_ddc", {
    result: "name_sections_after(result, substitute(adm1), substitute(adm2))",
    returns: 'A depth-depth curve, of class `ddc`. A model in the variable `a` gives the name "section of a".',
  }),
  generic("flip_ddc", { ...dots, ...ddc, ...changes() }),
  ...["get_L_units", "get_section_names", "get_total_thicknesses"].map((name) => generic(name, pair)),
  generic("set_L_units", { signature: "x, L_units, ...", ...ddc, ...changes("L_unit_1", "L_unit_2") }),
  generic("set_section_names", { signature: "x, sec_names, ...", ...ddc, ...changes("sec_1_name", "sec_2_name") }),

  plain("merge_adm_to_multiadm", listed("adms", "Age-depth models.")),
  plain("add_adm_to_multiadm", { ...listed("adms", "Age-depth models to add."), ...dots, ...changes() }),
  plain("merge_multiadm", { ...listed("multiadms", "Ensembles."), result: "with_fields(..1, result)" }),
  plain("split_multiadm", { returns: "A list of age-depth models." }),
  plain("mean_adm", model),
  plain("median_adm", { ...model, result: "name_times_after_quantile(result, 0.5)" }),
  plain("quantile_adm", { ...model, result: "name_times_after_quantile(result, p)" }),

  plain("anchor", { signature: "x, index = _, t_anchor = NULL, n = _", ...ensemble }),
  plain("sedrate_to_multiadm", { signature: `h_tp, t_tp, sed_rate_gen, ${MEMBERS}`, ...estimated }),
  plain("strat_cont_to_multiadm", { signature: `h_tp, t_tp, strat_cont_gen, time_cont_gen, ${MEMBERS}`, ...estimated }),
  {
    name: "get_data_from_eTimeOpt",
    operation: "adm.get_data_from_e_time_opt",
    result: 'colnames(result$results) <- setdiff(names(res[[index]]), "sedrates")\nresult',
  },
] satisfies Compatible[];
