/** Trees as ape keeps them. Nothing here recurses, so a tree may be as deep as it has tips. */
import {
  asFloat64,
  checkAllFinite,
  checkFinite,
  InputError,
  isNdArray,
  type NdArray,
  type Vector,
} from "../../base/index.ts";

/** A rooted tree. Tips are the nodes 1…n, and inner nodes follow. Further fields pass through. */
export type Phylo = Readonly<Record<string, unknown>> & {
  readonly kind: "phylo";
  /** A row [parent, child] for each edge, in any order. */
  readonly edge: NdArray;
  readonly edge_length: Float64Array;
  readonly tip_label: string[];
  /** The root's time or height. Every other node lies at its parent's position plus its edge's length. */
  readonly root_time: number;
};

export type PhyloInput = Readonly<Record<string, unknown>> & {
  readonly edge: NdArray | readonly Vector[];
  readonly edge_length: Vector;
  readonly tip_label: readonly string[];
  readonly root_time?: number | null;
};

function edgeMatrix(edge: PhyloInput["edge"]): NdArray {
  const refusal = (): InputError => new InputError("edge", "must have one or more rows, each [parent, child].");
  if (isNdArray(edge)) {
    if (edge.shape.length !== 2 || edge.shape[0] === 0 || edge.shape[1] !== 2) throw refusal();
    return { shape: edge.shape, data: asFloat64(edge.data) };
  }
  if (edge.length === 0 || edge.some((row) => row.length !== 2)) throw refusal();
  return { shape: [edge.length, 2], data: Float64Array.from(edge.flatMap((row) => [row[0], row[1]])) };
}

/** For each node, the row of the edge that leads to it; -1 for the root. The entry 0 is unused. */
function incomingEdges({ edge: { data: ends }, tip_label }: Phylo): Int32Array {
  const nodes = ends.length / 2 + 1;
  const incoming = new Int32Array(nodes + 1).fill(-1);
  const hasChild = new Uint8Array(nodes + 1);
  const isNode = (node: number): boolean => Number.isInteger(node) && node >= 1 && node <= nodes;
  for (let row = 0; row < nodes - 1; row++) {
    const parent = ends[2 * row];
    const child = ends[2 * row + 1];
    let fault: string | undefined;
    if (!isNode(parent) || !isNode(child)) {
      fault = `joins ${parent} to ${child}, but ${nodes - 1} edges join the nodes 1 to ${nodes}.`;
    } else if (incoming[child] >= 0) {
      fault = `node ${child} has a parent already, in row ${incoming[child] + 1}. A row is [parent, child].`;
    } else if (parent <= tip_label.length) {
      fault = `node ${parent} has a child, but tip_label makes the nodes 1 to ${tip_label.length} tips.`;
    }
    if (fault) throw new InputError(`edge, row ${row + 1}`, fault);
    incoming[child] = row;
    hasChild[parent] = 1;
  }
  const unnamed = hasChild.indexOf(0, tip_label.length + 1);
  if (unnamed >= 0) {
    throw new InputError(
      "tip_label",
      `has ${tip_label.length} names, but node ${unnamed} is a tip too. Name every tip.`,
    );
  }
  return incoming;
}

/** The root's number, and the position of each node k at the index k − 1. Refuses edges that form no tree. */
export function nodePositions(tree: Phylo): { root: number; positions: Float64Array } {
  const ends = tree.edge.data;
  const incoming = incomingEdges(tree);
  const nodes = incoming.length - 1;
  const root = incoming.indexOf(-1, 1);
  const positions = new Float64Array(nodes).fill(Number.NaN);
  positions[root - 1] = tree.root_time;
  const path = new Int32Array(nodes);
  for (let start = 1; start <= nodes; start++) {
    // Climb to a node whose position is known, then come down again.
    let depth = 0;
    let node = start;
    for (; Number.isNaN(positions[node - 1]); node = ends[2 * incoming[node]]) {
      if (depth === nodes) throw new InputError("edge", `node ${node} is its own ancestor. A tree has no loops.`);
      path[depth++] = node;
    }
    let position = positions[node - 1];
    while (depth > 0) {
      node = path[--depth];
      position += tree.edge_length[incoming[node]];
      positions[node - 1] = position;
    }
  }
  return { root, positions };
}

/** Checks the fields one by one, but not yet whether the edges form a tree. */
export function phyloFields(input: PhyloInput): Phylo {
  const edge = edgeMatrix(input.edge);
  const edge_length = asFloat64(input.edge_length);
  const root_time = input.root_time ?? 0;
  if (edge_length.length !== edge.shape[0]) {
    throw new InputError("edge_length", `has ${edge_length.length} entries, but the tree has ${edge.shape[0]} edges.`);
  }
  checkAllFinite("edge_length", edge_length);
  checkFinite("root_time", root_time);
  return { kind: "phylo", ...input, edge, edge_length, tip_label: [...input.tip_label], root_time };
}

export function createPhylo(input: PhyloInput): Phylo {
  const tree = phyloFields(input);
  nodePositions(tree);
  return tree;
}
