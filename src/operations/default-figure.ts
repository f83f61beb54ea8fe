import { isRecord } from "../base/index.ts";
import { finiteRange } from "../numerics/index.ts";
import { kdeRescaled } from "./assemblage/values.ts";

export interface PlotCall {
  readonly op: string;
  readonly params: Record<string, unknown>;
}

function responseCurves(value: unknown): PlotCall | undefined {
  const { data } = kdeRescaled.safeParse(value);
  if (!data) return undefined;
  const full_gradient_range = finiteRange(Object.values(data.species).map(({ x }) => x));
  const peak = finiteRange(
    Object.values(data.species).map(({ y }) => y),
    0,
  )[1];
  return {
    op: "assemblage.plot_gradient_kde",
    params: { species_kdes: value, full_gradient_range, ylim: [0, 1.05 * peak] },
  };
}

/** The plot that suits an operation's result, if there is one. */
export function defaultPlot(value: unknown): PlotCall | undefined {
  if (!isRecord(value)) return undefined;
  const call = (op: string, name: string): PlotCall => ({ op, params: { [name]: value } });
  switch (value.kind) {
    case "adm":
    case "sac":
    case "multiadm":
    case "ddc":
      return call("adm.plot", "x");
    case "timelist":
    case "stratlist":
      return "y" in value ? call("adm.plot", "x") : undefined;
    case "paleo_ts":
      return call("paleo.plot_paleo_ts", "x");
    case "fossils":
      return call("paleo.plot_ranges", "x");
    case "rescaled_kde":
      return responseCurves(value);
    case "sample":
      return isRecord(value.columns) && "grainsize" in value.columns
        ? call("grains.plot_grain_sizes", "sample")
        : undefined;
    case "sar":
      return call("grains.plot_shine_down", "object");
  }
  if ("lx_tx_table" in value) return call("grains.plot_dose_response", "analysis");
  if ("sim_time_var" in value && "sample_properties" in value)
    return call("assemblage.plot_fossil_assemblage_series_dca", "sim_record");
  if ("history" in value && "sample_properties" in value) return call("assemblage.plot_cores", "cores");
  if ("errors" in value && Array.isArray(value.cores))
    return { op: "assemblage.plot_cores", params: { cores: value.cores } };
  if ("header" in value && typeof value.path === "string")
    return { op: "platform.plot_summary", params: { path: value.path } };
  return undefined;
}
