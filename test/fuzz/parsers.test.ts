// Whatever they are given, our parsers answer with a value or an InputError.
import vm from "node:vm";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fromNewick, toNewick } from "../../src/adm/index.ts";
import { InputError } from "../../src/base/index.ts";
import { inBaseUnit } from "../../src/base/units.ts";
import { parseHeading } from "../../src/formats/csv/heading.ts";
import { readCsv } from "../../src/formats/csv/read.ts";
import { decodeFrame, encodeFrame } from "../../src/formats/wire/index.ts";
import { outlineFrame } from "../../src/formats/wire/outline.ts";
import { cellsOf, isOnGrid, parseSlice } from "../../src/platform/record/slice.ts";

/** Undefined if the input is refused. */
function attempt(parse) {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

/** Checks `holds` for every input that is accepted; some must be, and some not. */
function fuzz(inputs, parse, holds, numRuns = 1500) {
  let accepted = 0;
  const property = fc.property(inputs, (input) => {
    const value = attempt(() => parse(input));
    if (value === undefined) return;
    accepted++;
    holds(value);
  });
  // A test's own timeout cannot stop a loop that never yields; that of `vm` can.
  vm.runInNewContext("run()", { run: () => fc.assert(property, { numRuns }) }, { timeout: 60_000 });
  expect(accepted).toBeGreaterThan(0);
  expect(accepted).toBeLessThan(numRuns);
}

/** Good inputs, as lists, with a few stretches replaced by `pieces`. */
const damaged = (good, pieces) =>
  fc
    .tuple(good, fc.array(fc.tuple(fc.nat(9999), fc.nat(3), fc.array(pieces, { maxLength: 3 })), { maxLength: 4 }))
    .map(([whole, edits]) => {
      const list = [...whole];
      for (const [at, cut, added] of edits) list.splice(at % (list.length + 1), cut, ...added);
      return list;
    });

const damagedText = (good: string[], pieces: string[]) =>
  damaged(
    fc.constantFrom(...good),
    fc.oneof({ arbitrary: fc.constantFrom(...pieces), weight: 5 }, fc.string({ unit: "binary", maxLength: 2 })),
  ).map((list) => list.join(""));

const readTable = (text) => readCsv("a.csv", Buffer.from(text));
const readLength = (text) => inBaseUnit(text, "length", "depth");

it.each(["msgpack", "json"])("reads or refuses a damaged frame of %s", (encoding) => {
  const values = fc.oneof(fc.jsonValue({ maxDepth: 3 }), fc.float64Array({ maxLength: 3 }));
  const frames = values.map((x) => encodeFrame({ id: 1, params: { x, 12: [x] } }, encoding).bytes);
  fuzz(
    damaged(frames, fc.nat(255)),
    (bytes) => ({ params: decodeFrame({ bytes: Uint8Array.from(bytes), encoding })("params") }),
    (message) => expect(() => encodeFrame(message, encoding)).not.toThrow(),
  );
});

it.each(["msgpack", "json"])("finds in a long frame of %s the id that decoding finds, or refuses it", (encoding) => {
  const padding = '\\"]},:'.repeat(6000);
  const ids = fc.oneof(fc.integer(), fc.string());
  const frames = fc
    .tuple(ids, fc.jsonValue({ maxDepth: 2 }))
    .map(([id, x]) => encodeFrame({ x, id, padding }, encoding));
  const edits = fc.array(fc.tuple(fc.nat(30), fc.nat(255)), { maxLength: 2 });
  const outlined = ([frame, changes]) => {
    for (const [at, byte] of changes) frame.bytes[at] = byte;
    const found = changes.length > 0 ? attempt(() => outlineFrame(frame)) : outlineFrame(frame);
    return { id: decodeFrame(frame)("id"), found };
  };
  fuzz(
    fc.tuple(frames, edits),
    outlined,
    ({ id, found }) => typeof id === "object" || expect(found.member("id")).toBe(id),
    300,
  );
});

it("reads a damaged table as equally long columns, or refuses it", () => {
  const good = [
    'time [Myr],name,ok\n0.5,"a, ""b""",TRUE\n1e3,c,FALSE\n',
    "Title\r\n\r\ndepth;age\r\n(m);(ka)\r\n1,5;1.234,5\r\n2;NA\r\n",
    "/* DATA\n*/\nDepth [m] (top)\tn\n0.5 m\t3\n1 m\t4\n",
    '"a" "b"\n"1" 2 3\n"2" 4 5\n',
  ];
  const texts = damagedText(good, [...',;\t \n\r"#[]()-.0\0\ufeff', "sep=", "__proto__", " (text)"]);
  const encoded = fc.tuple(texts, fc.constantFrom("utf8", "latin1", "utf16le")).map((pair) => Buffer.from(...pair));
  fuzz(fc.oneof(encoded, fc.uint8Array()), readTable, (sheet) => {
    expect(new Set(sheet.columns.map(({ values }) => values.length)).size).toBeLessThan(2);
  });
});

it("reads damaged Newick as a tree that can be written and read again, or refuses it", () => {
  const good = ["((a:1,b:1.5,c:2):0.5,(d:2,e:1e-1):1.25);", "[&R] ('O''Neil':1,(x y:2,z:0)95:1[c])top:0.5;\n"];
  fuzz(damagedText(good, [..."()[]',:; \n-.e09a", "1e999"]), fromNewick, (tree) =>
    expect(fromNewick(toNewick(tree)).tip_label).toEqual(tree.tip_label),
  );
});

it("reads a damaged quantity as a finite number, or refuses it", () => {
  const pieces = [..."+-.eE09 /^", "999999999999999999999999", "Myr", "constructor", "Infinity"];
  fuzz(damagedText(["1.5e3 km", "-.5 mm", "20 m"], pieces), readLength, (metres) =>
    expect(Number.isFinite(metres)).toBe(true),
  );
});

it("reads a damaged slice as cells of the grid, as lying off it, or not at all", () => {
  const pieces = [...":, -.0159", "9".repeat(22), "9".repeat(400)];
  fuzz(damagedText(["3:7,4", ":,:", " 1 , 2 : 2 "], pieces), parseSlice, (slice) => {
    if (!isOnGrid(slice, [9, 8])) return;
    const cells = cellsOf(slice, [9, 8]);
    expect(cells.length > 0 && cells.every((cell) => cell >= 0 && cell < 72)).toBe(true);
  });
});

// A pattern that backtracks takes minutes on these, where one pass takes milliseconds.
describe.each([
  ["Newick", fromNewick, ["(a:", "("], ["(", "[", "[]", "'", "1", " "]],
  ["a quantity", readLength, ["", "1"], ["1", " "]],
  ["a slice", parseSlice, ["1", "1:"], ["1", " ", ","]],
  ["a heading", parseHeading, ["a", "a[]"], [" ", "[", "(", ".", "'", "[]("]],
  ["a table", readTable, ["a", "a,b\n1,1"], ["1", " ", '"', "\n"]],
  ["JSON", (text) => decodeFrame({ bytes: Buffer.from(text), encoding: "json" }), ["", '{"1":"'], ["[", "\\n"]],
])("%s", (_, parse, starts, pieces) => {
  it.each(pieces)("with a very long run of %j is read or refused", (piece) => {
    for (const start of starts) {
      const run = () => attempt(() => parse(`${start}${piece.repeat(300_000)}x"}`));
      expect(() => vm.runInNewContext("run()", { run }, { timeout: 20_000 })).not.toThrow();
    }
  });
});
