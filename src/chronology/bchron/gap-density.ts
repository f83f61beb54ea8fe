import { logFactorialRatio } from "../../numerics/index.ts";

/** The gamma shape of a piece's duration, which is Tweedie's power 1.2. */
export const PIECE_SHAPE = 4;

const [LOWEST, HIGHEST, PER_UNIT] = [-24, 160, 16];
/** ln S and its slope at each node, filled when first needed. */
const nodes = new Float64Array(2 * ((HIGHEST - LOWEST) * PER_UNIT + 2)).fill(Number.NaN);

/**
 * ln S, where S = Σ uⁿ · 3! / (n! (4n + 3)!), and its slope by ln u, which is the mean n. The terms make a bell. Where
 * it is wide, terms half a standard deviation apart give its sum to the last digit.
 */
function series(logU: number): [number, number] {
  const peak = Math.floor(Math.exp((logU - Math.log(256)) / 5));
  const stride = Math.max(1, Math.floor(Math.sqrt(peak / 5) / 2));
  let [sum, moment] = [0, 0];
  for (const step of [stride, -stride]) {
    for (let n = step > 0 ? peak : peak + step, term = 1; n >= 0 && term > 1e-17; n += step) {
      term = Math.exp((n - peak) * logU + logFactorialRatio(peak, n) + logFactorialRatio(4 * peak + 3, 4 * n + 3));
      sum += term;
      moment += n * term;
    }
  }
  const logPeak = peak * logU + logFactorialRatio(0, peak) + logFactorialRatio(3, 4 * peak + 3);
  return [logPeak + Math.log(sum * stride), moment / sum];
}

/** ln S by cubic Hermite interpolation, to a few parts in 10⁸. */
function logSeries(logU: number): number {
  if (logU <= LOWEST) return 0;
  if (!(logU < HIGHEST)) return Number.NEGATIVE_INFINITY;
  const place = (logU - LOWEST) * PER_UNIT;
  const node = Math.floor(place);
  const i = 2 * node;
  if (Number.isNaN(nodes[i])) nodes.set(series(LOWEST + node / PER_UNIT), i);
  if (Number.isNaN(nodes[i + 2])) nodes.set(series(LOWEST + (node + 1) / PER_UNIT), i + 2);
  const s = place - node;
  const rise = nodes[i + 2] - nodes[i];
  const left = nodes[i + 1] / PER_UNIT;
  const right = nodes[i + 3] / PER_UNIT;
  return nodes[i] + s * (left + s * (3 * rise - 2 * left - right + s * (left + right - 2 * rise)));
}

/**
 * ln f(y | d) for f = Σ Poisson(n; λd) · Gamma(y; 4(n + 1), β): the time y between two dates d apart (Haslett & Parnell
 * 2008). With u = λd (βy)⁴, f = β (βy)³ e^(−λd − βy) S(u) / 3!. The constant β / 3! is left to the caller.
 */
export function logGapDensity(lambdaD: number, logLambdaD: number, betaY: number): number {
  if (!(betaY > 0)) return Number.NEGATIVE_INFINITY;
  const logBetaY = Math.log(betaY);
  return 3 * logBetaY - lambdaD - betaY + logSeries(logLambdaD + 4 * logBetaY);
}
