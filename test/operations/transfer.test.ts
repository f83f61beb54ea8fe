import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { call } from "../../src/operations/runtime/call.ts";
import { scratch } from "../scratch.ts";

function hubFolder() {
  const directory = scratch({ "a.txt": "old", "inner/b": "" });
  return {
    directory,
    text: () => fs.readFileSync(path.join(directory, "a.txt"), "utf8"),
    files: (name: string, params = {}) => call(`files.${name}`, { path: "a.txt", ...params }, { directory }),
  };
}

it("replaces a file with its last piece, and takes a repeated piece once", async () => {
  const { text, files } = hubFolder();
  await files("write", { data: Buffer.from("ab"), last: false });
  await files("write", { data: Buffer.from("xy"), last: false, upload: "other" });
  for (const _ of [1, 2]) await files("write", { data: Buffer.from("cd"), offset: 2, last: false });
  expect(text()).toBe("old");
  expect(await files("list", { path: "." })).toEqual({
    name: ["a.txt", "inner"],
    is_folder: [false, true],
    size: Float64Array.of(3, Number.NaN),
  });
  expect(await files("write", { data: [101], offset: 4 })).toEqual({ path: "a.txt", size: 5 });
  expect(text()).toBe("abcde");
});

it("refuses a gap, and leaves nothing of a discarded upload", async () => {
  const { directory, text, files } = hubFolder();
  await files("write", { data: [1], last: false });
  await expect(files("write", { data: [1], offset: 5 })).rejects.toThrow("only 1 bytes");
  await expect(files("write", { data: [256] })).rejects.toThrow("data[1]: must be a whole number from 0 to 255");
  await files("write", { discard: true });
  expect([text(), fs.readdirSync(directory)]).toEqual(["old", ["a.txt", "inner"]]);
});

it("reads a piece, and tells a changed file by its version", async () => {
  const { files } = hubFolder();
  const piece = await files("read", { offset: 1, length: 9 });
  expect([Buffer.from(piece.data).toString(), piece.size]).toEqual(["ld", 3]);
  await files("write", { data: Buffer.from("new") });
  expect((await files("read")).version).not.toBe(piece.version);
});
