/** How waves move loose sediment: a velocity v in m/Myr, and its shear s = −dv/dw in 1/Myr, at a water depth w in m. */

import { InputError, inBaseUnit, type Quantity } from "../../base/index.ts";
import { countAtMost, interpolate } from "../../numerics/index.ts";
import { isList, positive, quantities, unknownKind } from "./checks.ts";
import { resolvePoints, type TableInput } from "./points.ts";
import type { WaveVelocity } from "./setup.ts";

interface Directed {
  /** By default along x. Its length does not matter. */
  readonly direction?: readonly number[] | null;
}

/** The speed peaks at about `v_max` near `max_depth`. */
interface WaveProfile extends Directed {
  readonly kind: "v_prof";
  readonly v_max: Quantity;
  readonly max_depth: Quantity;
}

/** Gives [vx, vy] at a depth. Its shear is found by a central difference. */
type WaveFunction = (depth: number) => readonly [number, number];

export type WaveInput = readonly Quantity[] | WaveProfile | (TableInput & Directed) | WaveFunction;

/** In m. */
const SHEAR_STEP = 1e-4;

function unitVector({ direction }: Directed, name: string): { ex: number; ey: number } {
  const [x, y, ...more] = direction ?? [1, 0];
  const length = Math.hypot(x, y);
  if (more.length === 0 && length > 0 && Number.isFinite(length)) return { ex: x / length, ey: y / length };
  throw new InputError(`${name}.direction`, "must be a pair of numbers, [x, y], that are not both 0");
}

function put(out: Float64Array, vx: number, vy: number, sx: number, sy: number): void {
  out[0] = vx;
  out[1] = vy;
  out[2] = sx;
  out[3] = sy;
}

function constant(pair: ArrayLike<Quantity>, name: string): WaveVelocity {
  if (pair.length !== 2) throw new InputError(name, `must be a pair, [vx, vy], but has ${pair.length} entries`);
  const [vx, vy] = quantities(pair, "rate", name);
  const at = (_: number, out: Float64Array): void => put(out, vx, vy, 0, 0);
  return vx === 0 && vy === 0 ? { kind: "none", at } : { kind: "constant", vx, vy, at };
}

function profile(input: WaveProfile, name: string): WaveVelocity {
  const { ex, ey } = unitVector(input, name);
  const amplitude = 3.331 * inBaseUnit(input.v_max, "rate", `${name}.v_max`);
  const k = Math.SQRT1_2 / positive(input.max_depth, "length", `${name}.max_depth`);
  const at = (depth: number, out: Float64Array): void => {
    const alpha = Math.tanh(k * depth);
    const beta = Math.exp(-k * depth);
    const speed = amplitude * alpha * beta;
    const shear = -amplitude * k * beta * (1 - alpha - alpha * alpha);
    put(out, speed * ex, speed * ey, shear * ex, shear * ey);
  };
  return { kind: "v_prof", amplitude, k, ex, ey, at };
}

function tabulated(input: TableInput & Directed, name: string): WaveVelocity {
  const { ex, ey } = unitVector(input, name);
  const { x, y } = resolvePoints(input, "length", "rate", name);
  const at = (depth: number, out: Float64Array): void => {
    const next = countAtMost(x, depth);
    const shear = next === 0 || next === x.length ? 0 : -(y[next] - y[next - 1]) / (x[next] - x[next - 1]);
    const speed = interpolate(x, y, depth);
    put(out, speed * ex, speed * ey, shear * ex, shear * ey);
  };
  return { kind: "table", x, y, ex, ey, at };
}

function fromFunction(velocity: WaveFunction, name: string): WaveVelocity {
  const at = (depth: number, out: Float64Array): void => {
    const [[vx, vy], above, below] = [velocity(depth), velocity(depth - SHEAR_STEP), velocity(depth + SHEAR_STEP)];
    put(out, vx, vy, (above[0] - below[0]) / (2 * SHEAR_STEP), (above[1] - below[1]) / (2 * SHEAR_STEP));
    if (!Number.isFinite(out[0] + out[1] + out[2] + out[3])) {
      throw new InputError(name, `must give two finite numbers at and around a depth of ${depth} m`);
    }
  };
  return { kind: "function", at };
}

export function resolveWaves(input: WaveInput, name: string): WaveVelocity {
  if (typeof input === "function") return fromFunction(input, name);
  if (isList(input)) return constant(input, name);
  if (input.kind === "v_prof") return profile(input, name);
  if (input.kind === "table") return tabulated(input, name);
  throw unknownKind(input, name);
}
