import { expect, it } from "vitest";
import * as adm from "../../src/adm/index.ts";
import { call } from "../../src/operations/runtime/call.ts";

const x = adm.createAdm({ t: [0, 1, 2, 4], h: [0, 3, 3, 4] });
const pairs = (...ends) => Array.from({ length: ends.length / 2 }, (_, i) => ends.slice(2 * i, 2 * i + 2));
const tree = {
  kind: "phylo",
  edge: pairs(5, 3, 4, 1, 5, 2, 4, 5),
  edge_length: [9, 0.25, 0.25, 1],
  tip_label: ["a", "b", "c"],
};

it("moves every node, whatever the order of the edges", () => {
  const moved = adm.timeToStrat({ ...tree, root_time: 0.5, note: "kept" }, x);
  expect(moved).toMatchObject({ edge_length: Float64Array.of(1, 0.75, 0, 1.5), root_time: 1.5, note: "kept" });
});

it("numbers a Newick tree as ape does", () => {
  const read = adm.fromNewick("((a:1,b:1.5,c:2):0.5,(d:2,e:1e-1):1.25);");
  expect([...read.edge.data]).toEqual([6, 7, 7, 1, 7, 2, 7, 3, 6, 8, 8, 4, 8, 5]);
  expect([...read.edge_length]).toEqual([0.5, 1, 1.5, 2, 1.25, 2, 0.1]);
});

it("reads Newick as other programs write it, and writes it back", () => {
  const read = adm.fromNewick(
    "\ufeff[&R] (\r\n 'O''Neil, 1':1 ,\r\n (Homo sapiens[&x=1][y]: 2E0,b_c:.5)95:+1)top:0.5 ;\r\n",
  );
  expect(read).toMatchObject({ tip_label: ["O'Neil, 1", "Homo sapiens", "b_c"], node_label: ["top", "95"] });
  expect(adm.toNewick(read)).toBe("('O''Neil, 1':1,('Homo sapiens':2,b_c:0.5)95:1)top:0.5;");
});

it("writes children in the order of the edges", () => {
  expect(adm.toNewick(tree)).toBe("(a:0.25,(c:9,b:0.25):1);");
});

it.each([
  ["", 'character 1: expected "("'],
  ["((a:1,b:2):1,c:1;", 'character 17: expected "," or ")"'],
  ["(a,b);", 'character 3: expected ":"'],
  ["(a:1,b:0x1);", "character 8: expected the edge's length"],
  ["(a:1,b:1)", 'expected ";" to end the tree, but the text ends'],
  ["(a:1,b:1);(c:1,d:1);", "character 11: expected only one tree"],
  ["('a:1,b:1);", "closing quote"],
  ["(a[:1,b:1);", "character 3"],
])("refuses the text %j", (text, message) => {
  expect(() => adm.fromNewick(text)).toThrow(message);
});

it.each([
  [{ edge: pairs(5, 3, 4, 1, 5, 2, 4, 6) }, "obj.edge, row 4: joins 4 to 6"],
  [{ edge: pairs(5, 3, 4, 3, 5, 2, 4, 5) }, "obj.edge, row 2: node 3 has a parent already"],
  [{ edge: pairs(5, 3, 4, 1, 5, 2, 5, 5) }, "obj.edge: node 5 is its own ancestor"],
  [{ tip_label: ["a", "b"] }, "obj.tip_label: has 2 names, but node 3 is a tip too"],
  [{ tip_label: ["a", "b", "c", "d"] }, "obj.edge, row 2: node 4 has a child"],
  [{ edge_length: [1, 1] }, "obj.edge_length: has 2 entries"],
  [{ edge_length: [1, null, 1, 1] }, "obj.edge_length[2]: must be a finite number"],
])("refuses a tree with %j", async (change, message) => {
  await expect(call("adm.time_to_strat", { obj: { ...tree, ...change }, x })).rejects.toThrow(message);
});

it("reads, moves and writes a comb of 100,000 tips", async () => {
  const comb = (length) => `${"(".repeat(99_999)}a:${length}${`,b:${length}):${length}`.repeat(99_998)},c:${length});`;
  const twice = { kind: "adm", t: [0, 2 ** 17], h: [0, 2 ** 18] };
  const moved = await call("adm.time_to_strat", { obj: { kind: "newick", text: comb(1) }, x: twice });
  expect(moved.tip_label).toHaveLength(100_000);
  expect((await call("adm.to_newick", { tree: moved })) === comb(2)).toBe(true);
});
