import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, expect, it } from "vitest";
import { toNewick } from "../../src/adm/index.ts";
import { countTrees, readTree, type TreeOptions } from "../../src/formats/tree/index.ts";

const fixture = (name: string): string => path.join(import.meta.dirname, "../fixtures/trees", name);
const ape: Record<string, object[]> = JSON.parse(fs.readFileSync(fixture("ape.json"), "utf8"));
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tree-"));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function read(text: string, options?: TreeOptions) {
  fs.writeFileSync(path.join(folder, "tree"), text);
  return readTree(path.join(folder, "tree"), options);
}
const nexus = (body: string): string => `#NEXUS\nbegin trees;\n${body}\nend;\n`;

it.each(Object.keys(ape))("reads %s as ape does", (name) => {
  const trees = ape[name].map((_, i) => readTree(fixture(name), { tree: i + 1, warn() {} }));
  expect(
    trees.map(({ edge, edge_length, tip_label }) => ({
      edge: [...edge.data],
      edge_length: [...edge_length],
      tip_label,
    })),
  ).toEqual(ape[name]);
  expect(countTrees(fixture(name)).trees).toBe(ape[name].length);
});

it.each([
  [
    "quoted names",
    nexus(`translate 7 'a; [b], c''s', 9 "d e"; tree * 'x=y' = (9:1,7:2);`),
    "('d e':1,'a; [b], c''s':2);",
  ],
  ["nested comments", nexus("[one [two; it's] tree no = (x:1);] tree t = (a:1,b[;]:2);"), "(a:1,b:2);"],
  ["numbers of listed taxa", "#nexus begin taxa; taxlabels p q; end; begin trees; tree t = (2:1,1:2);", "(q:1,p:2);"],
  [
    "support beside translated tips",
    nexus("translate 1 p, 2 q, 3 r; tree t = ((1:1,2:1)1:1,3:2);"),
    "((p:1,q:1)1:1,r:2);",
  ],
  ["PHYLIP's counts and broken lines", "\ufeff 2 1\r\n(a:0.\r\n25,\r\nO'Brien:2)\r\n", "(a:0.25,'O''Brien':2);"],
])("reads %s", (_, text, newick) => {
  expect(toNewick(read(text))).toBe(newick);
});

it("asks which of several trees is meant", () => {
  expect(() => readTree(fixture("beast.trees"))).toThrow("holds 2 tree(s). Set tree to a number from 1 to 2, or -1");
  for (const tree of [2, -1, "STATE_1000"])
    expect(readTree(fixture("beast.trees"), { tree }).tree_name).toBe("STATE_1000");
});

it("gives edges a length only on request", () => {
  expect(() => read("(a,(b:2,c));")).toThrow("set missing_length");
  expect(toNewick(read("(a,(b:2,c));", { missing_length: 1 }))).toBe("(a:1,(b:2,c:1):1);");
});

it("places a tree by its last tip", () => {
  expect(read("((a:1,b:2):1,c:0.5);", { last_tip_time: -66 }).root_time).toBe(-69);
});

it("warns of a tree that is marked as unrooted", () => {
  const warnings: string[] = [];
  readTree(fixture("mrbayes.con.tre"), { warn: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining("is marked as unrooted")]);
});

it.each([
  ["(a:1,(b:2,c:0.3", "cut short"],
  ["(a:1,b:2):0.1", "cut short"],
  ["(a:1,b[&x:2);", 'a "[" without its "]"'],
  [nexus("translate 1 a; tree t = (1:1,2:1);"), "has the tip 2"],
  ["#NEXUS\nbegin data; end;", "holds no tree"],
  ["<?xml version", "phyloXML"],
  ["time,height\n", "begins no tree"],
])("refuses %j", (text, message) => {
  expect(() => read(text)).toThrow(message);
});
