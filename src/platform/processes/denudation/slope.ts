import type { Grid } from "../../model/grid.ts";

const DEGREES = 180 / Math.PI;

export function inDegrees(gradient: number): number {
  return DEGREES * Math.atan(gradient);
}

/** CarboKitten finds pits by absolute depth, which also takes in the shoreline. */
function isPit(depth: Float64Array, k: number, pitch: number, corrected: boolean): boolean {
  for (let row = k - pitch; row <= k + pitch; row += pitch) {
    for (let n = row - 1; n <= row + 1; n++) {
      if (!(corrected ? depth[k] >= depth[n] : Math.abs(depth[k]) <= Math.abs(depth[n]))) return false;
    }
  }
  return true;
}

/**
 * The gradient of the ground at entry `k` of a padded plane of depths: by Horn's weighted differences, and 0 at the
 * bottom of a pit. CarboKitten leaves two corners out of the difference along x.
 */
export function gradientAt({ pitch, dx }: Grid, depth: Float64Array, k: number, corrected: boolean): number {
  if (isPit(depth, k, pitch, corrected)) return 0;
  const north = k + pitch;
  const south = k - pitch;
  const alongY =
    depth[north - 1] + 2 * depth[north] + depth[north + 1] - depth[south - 1] - 2 * depth[south] - depth[south + 1];
  let alongX = depth[south + 1] + 2 * depth[k + 1] - 2 * depth[k - 1] - depth[north - 1];
  if (corrected) alongX += depth[north + 1] - depth[south - 1];
  return Math.sqrt(alongX * alongX + alongY * alongY) / (8 * dx);
}
