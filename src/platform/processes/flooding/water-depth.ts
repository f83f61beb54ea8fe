/** What stands between the sea's surface and the sediment's, in m. */
export interface Relief {
  sea_level: number;
  /** How far all the ground has sunk since the start. */
  subsidence: number;
  readonly topography: Float64Array;
  /** Only where subsidence differs between cells: the topography less that part of it, as of this step. */
  warped?: Float64Array;
  /** The sediment on the initial topography. Loose sediment does not count. */
  readonly height: Float64Array;
}

/** The basement, but for the subsidence that all cells share. */
export const groundOf = (relief: Relief): Float64Array => relief.warped ?? relief.topography;

/** w = S − η₀ + ∫σ dt − H, positive under water, plus `margin`. */
export function waterDepth(relief: Relief, margin: number, depth: Float64Array): void {
  const { sea_level, subsidence, height } = relief;
  const ground = groundOf(relief);
  for (let cell = 0; cell < depth.length; cell++) {
    depth[cell] = sea_level - ground[cell] + subsidence - height[cell] + margin;
  }
}
