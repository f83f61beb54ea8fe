/** A weighted sum over all the finite numbers in a result but its seed, which any other draw changes. */
export function fingerprint(result: unknown): number {
  const numbersOf = (value: unknown): number[] => {
    if (typeof value === "number") return Number.isFinite(value) ? [value] : [];
    if (typeof value !== "object" || value === null) return [];
    return Object.entries(value).flatMap(([name, part]) => (name === "seed" ? [] : numbersOf(part)));
  };
  return numbersOf(result).reduce((sum, value, i) => sum + Math.asinh(value) * (1 + (i % 7)), 0);
}
