/**
 * Where a flux is needed if there is one tie point. That depends on the flux itself, so the client is asked for probes
 * ever further out, until they deliver the tracer that the section holds.
 */
import { drawCurves } from "../../adm/index.ts";
import { InputError } from "../../base/index.ts";
import { integrate } from "../../numerics/index.ts";
import { extent, type Need, type Probe, type Site } from "../runtime/need.ts";
import { curveGenerator } from "./curve-generators.ts";

const TRIAL_CURVES = 100;
/** The members' contents are drawn anew, and may exceed those of the trials. */
const MARGIN = 2;
const NEAREST = 2 ** -20;
const FURTHEST = 2 ** 40;
const WIDENING = 16;
const PROBES_PER_DOUBLING = 8;

/** The most tracer that a member holds below and above its tie point, whose heights lie from `base` to `top`. */
function amountsHeld(site: Site, [base, top]: number[], [lowest, highest]: number[]): number[] {
  const contents = drawCurves(site.read("strat_cont_gen", curveGenerator), TRIAL_CURVES);
  const most = (from: number, to: number): number =>
    from < to ? extent([0, ...contents.map((content) => Math.abs(integrate(content, from, to)))])[1] : 0;
  return [most(lowest, top), most(base, highest)];
}

function probeTimes(tie: number, sign: number, span: number): number[] {
  const count = span === 0 ? 0 : Math.round(PROBES_PER_DOUBLING * Math.log2(span / NEAREST)) + 1;
  return [tie, ...Array.from({ length: count }, (_, i) => tie + sign * NEAREST * 2 ** (i / PROBES_PER_DOUBLING))];
}

/**
 * The distance from `tie` within which the probed flux delivers `due`, ends or turns 0 for good: infinite if a further
 * probe must tell, and NaN if it only fades. Each interval counts with its lesser end, so that a spike does not pass for a plateau.
 */
function distanceNeeded({ x, y }: Probe, tie: number, sign: number, due: number): number {
  let [delivered, wet] = [0, 0];
  let distance = 0;
  for (let i = x.indexOf(tie) + sign; delivered < due; i += sign) {
    if (i < 0 || i >= x.length) {
      if (distance < FURTHEST / 2) return Infinity;
      return y[i - sign] === 0 ? wet : Number.NaN;
    }
    distance = Math.abs(x[i] - tie);
    if (!Number.isFinite(y[i])) break;
    const width = Math.abs(x[i] - x[i - sign]);
    if (y[i - sign] !== 0) wet = distance;
    delivered += width * (Math.min(Math.abs(y[i]), Math.abs(y[i - sign])) || 0);
  }
  return distance;
}

/** The first and last time that any member needs, or else the next probe. Each argument is a least and a greatest value. */
export function fluxRange(site: Site, tieTimes: number[], tieHeights: number[], heights: number[]): number[] | Need {
  const held = amountsHeld(site, tieHeights, heights);
  const sides = [-1, 1].map((sign, side) => {
    const tie = tieTimes[side];
    if (held[side] === 0) return { tie, sign, span: 0, isKnown: true };
    if (site.probes.length === 0) return { tie, sign, span: 1, isKnown: false };
    const span = site.probes.reduce((most, probe) => {
      const ample = distanceNeeded(probe, tie, sign, MARGIN * held[side]);
      return Math.max(most, Number.isNaN(ample) ? distanceNeeded(probe, tie, sign, held[side]) : ample);
    }, 0);
    if (Number.isNaN(span)) {
      throw new InputError(
        site.name,
        `the flux never delivers the tracer that the section holds ${sign < 0 ? "below" : "above"} the tie point, ` +
          `${held[side]}. Check the units of both, or leave the outer heights out.`,
      );
    }
    if (span < Infinity) return { tie, sign, span, isKnown: true };
    const reached = Math.abs(extent(site.probes[0].x)[side] - tie);
    return { tie, sign, span: Math.min(FURTHEST, WIDENING * Math.max(1, reached)), isKnown: false };
  });
  if (sides.every(({ isKnown }) => isKnown)) return sides.map(({ tie, sign, span }) => tie + sign * span);
  const times = sides.flatMap(({ tie, sign, span }) => probeTimes(tie, sign, span));
  return { form: "exact", kind: "probe", x: Float64Array.from(new Set(times)).sort() };
}
