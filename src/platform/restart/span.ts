/** The part of a run that one call takes: from the start or a state, to the end or `until`. */
import { InputError, isRecord, type Monitor } from "../../base/index.ts";
import { type ModelOptions, resolveSetup } from "../input/resolve.ts";
import type { Time } from "../input/setup.ts";
import { required } from "../model/saved-fields.ts";
import { type GivenState, RESTART_VERSION, type Restart } from "../model/state.ts";
import { resolveSets } from "../output/sets.ts";
import type { Setup } from "../processes/process.ts";
import type { DataSet } from "../record/run.ts";

export interface RunOptions extends ModelOptions {
  /** The step at which to stop. The state then has all that it takes to go on. */
  readonly until?: number | null;
  /** From a run that was given `until`. */
  readonly state?: GivenState | null;
}

export type Saved = GivenState & { readonly restart: Restart };

/** Steps are counted on the input's axis of time. */
export interface Span {
  readonly setup: Setup;
  readonly first: number;
  readonly last: number;
  /** The state at `first`, unless the run starts afresh. */
  readonly from?: Saved;
  /** Whether its states have `restart`. */
  readonly saves: boolean;
  /** Record 0 of each is at `first`. */
  readonly sets: Record<string, DataSet>;
}

/** Of a step: more than rounding can explain. */
const OFF_STEP = 1e-6;

function whole(state: GivenState): Saved {
  if (!isRecord(state) || !isRecord(state.restart)) {
    throw new InputError(
      "state",
      "has no `restart`, so it lacks what a run needs to go on; take the `state` of a run that was given `until`",
    );
  }
  const { format_version } = state.restart;
  if (format_version === RESTART_VERSION) return state as Saved;
  throw new InputError("state", `has the format ${format_version}, which needs a newer stratahub`);
}

function checkFit({ restart }: Saved, { model, physics, box }: Setup): void {
  const pairs = [
    ["model", restart.model, model],
    ["physics", restart.physics, physics],
    ["input.box.phys_scale", restart.phys_scale, box.dx],
  ] as const;
  for (const [name, then, now] of pairs) {
    if (then === now) continue;
    throw new InputError(
      "state",
      `was made with ${name} ${JSON.stringify(then)}, but now it is ${JSON.stringify(now)}`,
    );
  }
}

/** The time decides, so that a run may go on with another t0 or dt. */
function stepOf({ step, restart }: Saved, { t0, dt, steps }: Time): number {
  const time = required(restart.time, "state.restart.time");
  const exact = t0 + step * dt === time ? step : (time - t0) / dt;
  const nearest = Math.round(exact) + 0;
  if (Math.abs(exact - nearest) <= OFF_STEP && nearest >= 0 && nearest <= steps) return nearest;
  throw new InputError(
    "state",
    `is at ${time} Myr (its step ${step}), which is no step of input.time: ${steps} steps of ${dt} Myr from ${t0} Myr. ` +
      "Keep t0 and dt and give enough steps, or make t0 the state's time",
  );
}

function lastStep(until: number | null | undefined, first: number, steps: number): number {
  if (until == null) return steps;
  if (Number.isInteger(until) && until >= first && until <= steps) return until;
  const least = first > 0 ? `${first}, the state's step,` : "0";
  throw new InputError("until", `must be a whole number from ${least} to ${steps} (input.time.steps), but is ${until}`);
}

export function resolveSpan(options: RunOptions, monitor: Monitor): Span {
  const from = options.state == null ? undefined : whole(options.state);
  const setup = resolveSetup({ ...options, seed: from?.restart.seed ?? options.seed }, monitor);
  if (from) checkFit(from, setup);
  const first = from ? stepOf(from, setup.time) : 0;
  const last = lastStep(options.until, first, setup.time.steps);
  const sets = resolveSets(options.input.output, { ...setup, time: { ...setup.time, steps: last - first } });
  for (const [name, { write_interval }] of Object.entries(sets)) {
    const unrecorded = (last - first) % write_interval;
    if (last === setup.time.steps || unrecorded === 0) continue;
    monitor.warn(
      `The last ${unrecorded} steps before until = ${last} are in no record of "${name}", nor will they be in those of ` +
        `a run that goes on. To lose none, stop after a multiple of its write_interval, ${write_interval}.`,
    );
  }
  return { setup, first, last, from, saves: options.until != null, sets };
}
