import { checkFinite, checkNotNegative, checkPositive, InputError } from "../../base/index.ts";
import { drawGamma, drawNormal, type Random } from "../../numerics/index.ts";

/** The law of one uncertain number. A plain number is certain, and a gamma's mean is shape ÷ rate. */
export type Distribution =
  | number
  | { readonly kind: "normal"; readonly mean: number; readonly sd: number }
  | { readonly kind: "uniform"; readonly min: number; readonly max: number }
  | { readonly kind: "gamma"; readonly shape: number; readonly rate: number };

function drawerOf(law: Distribution, name: string): (random: Random) => number {
  if (typeof law === "number") {
    checkFinite(name, law);
    return () => law;
  }
  switch (law.kind) {
    case "normal":
      checkFinite(`${name}.mean`, law.mean);
      checkNotNegative(`${name}.sd`, law.sd);
      return (random) => drawNormal(random, law.mean, law.sd);
    case "uniform":
      checkFinite(`${name}.min`, law.min);
      checkFinite(`${name}.max`, law.max);
      if (law.max < law.min) throw new InputError(`${name}.max`, `is ${law.max}, which is below min (${law.min}).`);
      return (random) => law.min + (law.max - law.min) * random();
    case "gamma":
      checkPositive(`${name}.shape`, law.shape);
      checkPositive(`${name}.rate`, law.rate);
      return (random) => drawGamma(random, law.shape, law.rate);
  }
}

/** Draws one independent value from each of `laws`. */
export function independent(laws: readonly Distribution[], name: string): (random: Random) => Float64Array {
  if (laws.length === 0) throw new InputError(name, "needs at least one distribution.");
  const drawers = laws.map((law, i) => drawerOf(law, `${name}[${i + 1}]`));
  return (random) => {
    const values = new Float64Array(drawers.length);
    for (let i = 0; i < values.length; i++) values[i] = drawers[i](random);
    return values;
  };
}
