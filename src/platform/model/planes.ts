/** Arithmetic on whole planes. */

/** target ← target + first + second */
export function addBoth(target: Float64Array, first: Float64Array, second: Float64Array): void {
  for (let k = 0; k < target.length; k++) target[k] = target[k] + first[k] + second[k];
}

/** target ← target + factor · source */
export function addScaled(target: Float64Array, source: Float64Array, factor: number): void {
  for (let k = 0; k < target.length; k++) target[k] += factor * source[k];
}
