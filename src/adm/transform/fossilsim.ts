import type { Vector } from "../../base/index.ts";
import { createFossils, createTaxonomy, type Fossils, filterFossils, type Taxonomy } from "../fossilsim.ts";
import type { Direction } from "./direction.ts";

/** A find is dropped if either of its bounds is lost. */
export function moveFossils(fossils: Fossils<Vector>, { move }: Direction): Fossils {
  const moved = createFossils({ ...fossils, hmin: move(fossils.hmin), hmax: move(fossils.hmax) });
  return filterFossils(moved, (row) => !Number.isNaN(moved.hmin[row]) && !Number.isNaN(moved.hmax[row]));
}

/** A species existed whether or not it was recorded, so every row stays. */
export function moveTaxonomy(taxonomy: Taxonomy<Vector>, { moveIntact }: Direction): Taxonomy {
  return createTaxonomy({ ...taxonomy, start: moveIntact(taxonomy.start), end: moveIntact(taxonomy.end) });
}
