/** The options of the look-ups, shared by every operation that moves something between time and height. */

import { z } from "zod";
import * as core from "../../adm/index.ts";
import { vector } from "../values/common.ts";

/** The first choice is the default. */
export function choice<const Name extends string>(names: readonly [Name, ...Name[]], help: string) {
  return z
    .enum(names)
    .nullable()
    .default(names[0] as z.util.NoUndefined<Name>)
    .describe(help);
}

function outsideValue<const Limits extends string>(limits: Limits, what: string) {
  const named = z.enum(["default", limits]) as z.ZodType<"default" | Limits, "default" | Limits>;
  return z
    .union([named, z.null(), vector])
    .prefault("default")
    .describe(
      `The ${what} outside the model: missing ("default"), that of the nearer end ("${limits}"), ` +
        "one number for both sides, or two for before and after.",
    );
}

const bdry_pts_hiat = choice(
  core.BOUNDARY_HIATUSES,
  "Whether a hiatus that begins or ends the model destroys that end too, or is treated like any other.",
);

export const destructiveOptions = {
  mode: choice(
    core.HIATUS_ENDS,
    'Which ends belong to a hiatus: its start ("rcll"), its end ("lcrl"), neither ("open") or both ("closed").',
  ),
  bdry_pts_hiat,
  out_dom_mode: choice(
    core.OUTSIDE_MODES,
    'Whether times outside the model are unknown ("default"), destroyed ("destructive") or preserved ("conservative").',
  ),
};

export const heightOptions = {
  destructive: z
    .boolean()
    .nullable()
    .default(core.HEIGHT_DEFAULTS.destructive)
    .describe("Whether a time in a hiatus gives a missing height."),
  out_dom_val_h: outsideValue("strat_limits", "height"),
  ...destructiveOptions,
};

export const timeOptions = {
  hiat_mode: choice(
    core.HIATUS_MODES,
    'What the height of a hiatus gives: its "start", its "end", or a missing time ("destroy").',
  ),
  bdry_pts_hiat,
  out_dom_val_t: outsideValue("time_limits", "time"),
};

export const rateOptions = {
  mode: choice(core.RATE_MODES, 'Which rate holds at an inner tie point: the later ("rcll") or the earlier ("lcrl").'),
};
