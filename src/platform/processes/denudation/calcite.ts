import type { Physics } from "../../input/setup.ts";

/** CarboKitten's Debye–Hückel constants have the wrong sign, and its ion sizes are 10⁸ times too small. */
const CHEMISTRY = {
  carbokitten: { k2: -107.881, kh: 40.4515, a: -0.4883, b: -0.3241, calcium: 1e-8, bicarbonate: 5.4e-8 },
  corrected: { k2: -107.8871, kh: 40.45154, a: 0.4883, b: 0.3241, calcium: 5, bicarbonate: 5.4 },
} as const;

/** In mol/l, at `t` K under `pco2` atm, at an ionic strength of 0.1. All the constants are logarithms to base 10. */
export function calciumAtEquilibrium(t: number, pco2: number, physics: Physics): number {
  const constants = CHEMISTRY[physics];
  const logT = Math.log10(t);
  const k1 = -356.3094 - 0.06091964 * t + 21834.37 / t + 126.8339 * logT - 1684915 / t ** 2;
  const k2 = constants.k2 - 0.03252849 * t + 5151.79 / t + 38.92561 * logT - 563713.9 / t ** 2;
  const kc = -171.9065 - 0.077993 * t + 2839.319 / t + 71.595 * logT;
  const kh = 108.3865 + 0.01985076 * t - 6919.53 / t - constants.kh * logT + 669365 / t ** 2;
  const a = (constants.a + 8.074e-4 * (t - 273)) * Math.sqrt(0.1);
  const b = (constants.b + 1.6e-4 * (t - 273)) * Math.sqrt(0.1);
  const calcium = (-4 * a) / (1 + constants.calcium * b);
  const bicarbonate = -a / (1 + constants.bicarbonate * b);
  return Math.cbrt((pco2 * 10 ** (k1 + kc + kh - k2 - calcium - 2 * bicarbonate)) / 4);
}
