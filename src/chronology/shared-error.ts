import { createMultiadm, drawFactor, timeAt } from "../adm/index.ts";
import { randomStream } from "../numerics/index.ts";
import { type Estimate, spreadOf } from "./estimate.ts";

/**
 * Scales each member's ages by a factor of its own. The estimators take dates as independent, so an error that all of
 * them share would average out if it were part of theirs.
 */
export function withSharedError<E extends Estimate>(estimate: E, relativeError: number): E {
  if (relativeError === 0) return estimate;
  const random = randomStream(estimate.seed, "shared error");
  const members = estimate.ensemble.members.map(({ t, h }) => {
    const factor = drawFactor(random, relativeError);
    return { t: t.map((time) => time * factor), h };
  });
  const ensemble = createMultiadm({ ...estimate.ensemble, members });
  const { depth } = estimate.ages;
  const heights = depth.map((value) => -value);
  const times = timeAt(ensemble, heights, { bdry_pts_hiat: "consistent" });
  const spread = spreadOf(depth.length, estimate.prob, (row) => Float64Array.from(times, (t) => 0 - t[row]));
  return { ...estimate, ensemble, ages: { depth, ...spread } };
}
