/** What stands between the sea's surface and the sediment's, in m. */
export interface Relief {
  sea_level: number;
  /** How far the ground has sunk since the start. */
  subsidence: number;
  readonly topography: Float64Array;
  /** The sediment on the initial topography. Loose sediment does not count. */
  readonly height: Float64Array;
}

/** w = S − η₀ + σ·(t − t₀) − H, positive under water, plus `margin`. */
export function waterDepth(relief: Relief, margin: number, depth: Float64Array): void {
  const { sea_level, subsidence, topography, height } = relief;
  for (let cell = 0; cell < depth.length; cell++) {
    depth[cell] = sea_level - topography[cell] + subsidence - height[cell] + margin;
  }
}
