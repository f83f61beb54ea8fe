import type { Fossils } from "../adm/index.ts";

/** A fossil that is dated to an interval stands at its middle. */
export function positionsByTaxon({ sp, hmin, hmax }: Fossils): Map<string, number[]> {
  const found = new Map<string, number[]>();
  for (let i = 0; i < sp.length; i++) {
    const positions = found.get(String(sp[i])) ?? [];
    positions.push((hmin[i] + hmax[i]) / 2);
    found.set(String(sp[i]), positions);
  }
  return found;
}
