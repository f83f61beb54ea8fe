/** Schemas of trees. Both give a checked `phylo`. */
import { z } from "zod";
import { createPhylo, fromNewick } from "../../adm/index.ts";
import { constructed, listOf, matrix, vector } from "../values/common.ts";

const root_time = z.number().nullish().describe("Time or height of the root; 0 if not given.");

export const phylo = z
  .looseObject({
    kind: z.literal("phylo"),
    edge: matrix.describe("A row [parent, child] for each edge. Tips are the nodes 1 to n, and inner nodes follow."),
    edge_length: vector,
    tip_label: listOf(z.string()),
    root_time,
  })
  .transform(constructed(createPhylo))
  .meta({ id: "Phylo", description: "A rooted tree, as ape keeps it." });

export const newick = z
  .strictObject({ kind: z.literal("newick"), text: z.string(), root_time })
  .transform(constructed((tree) => fromNewick(tree.text, tree)))
  .meta({ id: "Newick", description: "A rooted tree with edge lengths, as Newick text." });
