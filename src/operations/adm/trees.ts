import { z } from "zod";
import * as core from "../../adm/index.ts";
import { operation } from "../runtime/operation.ts";
import { newick, phylo } from "./tree-values.ts";

export const toNewick = operation({
  name: "adm.to_newick",
  summary: "Write a tree as Newick text.",
  description: "Lengths keep their full precision, and children the order of `edge`. The text cannot hold `root_time`.",
  cites: ["admtools"],
  params: z.strictObject({ tree: z.discriminatedUnion("kind", [phylo, newick]).describe("Tree.") }),
  result: z.string(),
  example: {
    tree: {
      kind: "phylo",
      edge: [
        [3, 1],
        [3, 2],
      ],
      edge_length: [1, 2.5],
      tip_label: ["a", "b"],
    },
  },
  run: ({ tree }, { warn }) => {
    if (tree.root_time !== 0) {
      warn(`Newick cannot hold the root's position. Give root_time = ${tree.root_time} when you read the text again.`);
    }
    return core.toNewick(tree);
  },
});
