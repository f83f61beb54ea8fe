/** Schemas of FossilSim's tables. Fields that they do not name pass through. */
import { z } from "zod";
import { createFossils, createTaxonomy } from "../../adm/index.ts";
import { column, constructed, vector } from "../values/common.ts";

const lineage = { sp: column.describe("Species."), edge: column.describe("Edge of the tree.") };

export const fossils = z
  .looseObject({
    kind: z.literal("fossils"),
    ...lineage,
    hmin: vector.describe("One bound of each find's time or height."),
    hmax: vector.describe("The other bound; the same if the position is exact."),
  })
  .transform(constructed(createFossils))
  .meta({ id: "Fossils", description: "FossilSim's fossils: a row for each find." });

export const taxonomy = z
  .looseObject({
    kind: z.literal("taxonomy"),
    ...lineage,
    parent: column.describe("Ancestral species."),
    start: vector.describe("Where the species begins on the edge."),
    end: vector.describe("Where it ends there."),
    mode: column.describe("Mode of speciation."),
  })
  .transform(constructed(createTaxonomy))
  .meta({ id: "Taxonomy", description: "FossilSim's taxonomy: a row for each species on each edge of a tree." });
