import { asFloat64, InputError, type Vector } from "../base/index.ts";

/** Diameters in µm of sizes on Krumbein's (1934) scale: 1000·2^(−φ). */
export function phiToMicrometres(phi: Vector): Float64Array {
  return asFloat64(phi).map((size) => 1000 * 2 ** -size);
}

export function micrometresToPhi(mu: Vector): Float64Array {
  return asFloat64(mu).map((diameter, i) => {
    if (diameter < 0) throw new InputError(`mu[${i + 1}]`, `a diameter cannot be negative, but is ${diameter}`);
    return Math.log2(1000 / diameter);
  });
}

/** In m³, for a sphere of size φ. */
export function grainVolume(phi: number): number {
  return (Math.PI / 6) * 1e-9 * Math.exp(-3 * Math.LN2 * phi);
}

/** The cross-section in m². */
export function grainArea(phi: number): number {
  return (Math.PI / 4) * 1e-6 * Math.exp(-2 * Math.LN2 * phi);
}
