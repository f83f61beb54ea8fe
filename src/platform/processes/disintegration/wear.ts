/** Takes h = min(limit, H) off every cell that is wet, or no more than `intertidal` above sea level. All are in m. */
export function wearDown(
  height: Float64Array,
  depth: Float64Array,
  intertidal: number,
  limit: number,
  worn: Float64Array,
): void {
  for (let cell = 0; cell < height.length; cell++) {
    worn[cell] = depth[cell] + intertidal > 0 ? Math.min(limit, height[cell]) : 0;
    height[cell] -= worn[cell];
  }
}
