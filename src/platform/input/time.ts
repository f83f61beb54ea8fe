import { defaultMonitor, InputError } from "../../base/index.ts";
import { type GivenTo, integer, quantity, record, type Type } from "../parameters/index.ts";
import type { Time } from "./setup.ts";

const MOST_STEPS = 20_000_000;

const span = record({
  t0: { type: quantity("Myr"), default: 0, help: "The time at the start." },
  dt: { type: quantity("Myr", "more than 0"), help: "The length of a step." },
  steps: { type: integer(0, MOST_STEPS), help: "The number of steps." },
});

export type TimeInput = GivenTo<typeof span>;

export function resolveTime(given: TimeInput, name = "input.time"): Time {
  const time = span.read(given, name, { monitor: defaultMonitor });
  if (Number.isFinite(time.t0 + time.steps * time.dt)) return time;
  throw new InputError(`${name}.dt`, `is too large: ${given.steps} steps of ${given.dt} never end`);
}

export const time: Type<TimeInput, Time> = { form: span.form, read: resolveTime };

export function timeAxis({ t0, dt, steps }: Time): Float64Array {
  return new Float64Array(steps + 1).map((_, n) => t0 + n * dt);
}
