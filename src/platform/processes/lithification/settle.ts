/** How sediment leaves the loose, active layer (Paola et al. 1992). All thicknesses are in m. */

/** The share of loose sediment that settles in a step, λ = 1 − (½)^(Δt / half-life); all of it without a half-life. */
export function settlingShare(dt: number, halfLife: number | null): number {
  return halfLife === null ? 1 : 1 - Math.exp((dt * Math.log(0.5)) / halfLife);
}

/** Lithification: E = λ·C leaves the active layer and raises H. `loose` and `settled` are fields by facies. */
export function settle(loose: Float64Array, share: number, settled: Float64Array, height: Float64Array): void {
  for (let cell = 0; cell < height.length; cell++) {
    let total = 0;
    for (let k = cell; k < loose.length; k += height.length) {
      settled[k] = share * loose[k];
      loose[k] -= settled[k];
      total += settled[k];
    }
    height[cell] += total;
  }
}
