import { type Adm, createAdm } from "../../adm/index.ts";
import { type MeasureOptions, measureDates, type SimulatedDates } from "../../chronology/index.ts";
import { modelAxes } from "./axes.ts";

/** A model that ends below 0 is taken to hold negated ages or depths; any other ends at 0. */
export interface SimulateDatesOptions extends MeasureOptions {
  /** The age of the model's last time, in cal BP. */
  readonly top_age?: number | null;
  /** The depth of its greatest height, in cm like `depths`. */
  readonly top_depth?: number | null;
}

/** The dates that a laboratory would report from a core whose true model is `x`, in any units of time and length. */
export async function simulateDates(x: Adm, options: SimulateDatesOptions): Promise<SimulatedDates> {
  const { time, height } = modelAxes(x, options, { parameter: "x", time: "yr", length: "cm" });
  const t = x.t.map((position) => 0 - time.fromModel(position));
  const h = x.h.map((position) => 0 - height.fromModel(position));
  return measureDates(createAdm({ t, h, t_unit: "yr", l_unit: "cm" }), options);
}
