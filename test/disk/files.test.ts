import fs from "node:fs";
import path from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { Files } from "../../src/disk/files.ts";
import { isReserved, nameKey } from "../../src/disk/paths.ts";
import { call } from "../../src/operations/runtime/call.ts";
import { scratch } from "../scratch.ts";

function confined() {
  const folder = scratch({ "root/in.csv": "1", "root/..dots.csv": "1", "root-beside/out.csv": "2" });
  const directory = path.join(folder, "root");
  fs.symlinkSync(path.join(folder, "root-beside"), path.join(directory, "link"), "junction");
  return { folder, directory, files: new Files({ directory, confined: true }) };
}

it("refuses every way out of the root, whether or not the file exists", () => {
  const { folder, files } = confined();
  for (const name of [
    "../root-beside/out.csv",
    "../none.csv",
    path.join(folder, "root-beside/out.csv"),
    "link/out.csv",
    "link/new/a.csv",
  ]) {
    expect(() => files.input(name)).toThrow("lies outside the hub's root");
    expect(() => files.output(name)).toThrow("lies outside the hub's root");
  }
  expect(fs.readdirSync(path.join(folder, "root-beside"))).toEqual(["out.csv"]);
});

it("takes a name that only begins with dots", () => {
  const { directory, files } = confined();
  expect(files.input("..dots.csv")).toBe(path.join(directory, "..dots.csv"));
});

it("names a missing file or a folder as the user did", () => {
  const { files } = confined();
  expect(() => files.input("none.csv")).toThrow(/^none.csv: no such file$/);
  expect(() => files.input(".")).toThrow("is a folder");
  expect(() => files.output("in.csv/a")).toThrow("part of this path is a file");
});

it("does not write over an input, or twice to one path", () => {
  const { files } = confined();
  files.input("in.csv");
  files.output("a.csv");
  expect(() => files.output("./in.csv")).toThrow("is an input of this call");
  expect(() => files.output("./a.csv")).toThrow("given twice");
});

it("takes ~ for the home folder, but not on a shared hub", async () => {
  const [home, directory] = [scratch(), scratch()];
  for (const name of ["HOME", "USERPROFILE"]) vi.stubEnv(name, home);
  onTestFinished(() => void vi.unstubAllEnvs());
  for (const name of ["~/out.csv", "~a.csv"])
    await call("table.write", { table: { a: [1] }, path: name }, { directory });
  expect([fs.readdirSync(home), fs.readdirSync(directory)]).toEqual([["out.csv"], ["~a.csv"]]);
  expect((await call("table.read", { path: "~/out.csv" }, { directory })).table.a).toEqual(Float64Array.of(1));
  expect(new Files({ directory }).locate("./~/a")).toBe(path.join(directory, "~", "a"));
  expect(() => confined().files.output("~/out.csv")).toThrow("has no home folder");
});

it("refuses what was read from a file that changed meanwhile", async () => {
  const directory = scratch({ "a.csv": "1\n2\n" });
  // The reader warns of the missing header, which gives the moment for the edit.
  const warn = () => fs.appendFileSync(path.join(directory, "a.csv"), "3\n");
  await expect(call("table.read", { path: "a.csv" }, { directory, warn })).rejects.toThrow(
    "a.csv: changed while it was read",
  );
});

it("knows the names that macOS and Windows treat otherwise", () => {
  const isOneFile = (platform) => nameKey("./\u00c4.csv", platform) === nameKey("a\u0308.csv", platform);
  expect(["linux", "darwin", "win32"].map(isOneFile)).toEqual([false, true, true]);
  const names = ["NUL", "out\\aux.svg", "a.partial::$DATA", "C:\\data\\core.csv", "C:a.csv", "auxiliary.csv"];
  expect(names.filter((name) => isReserved(name, "win32"))).toEqual(names.slice(0, 3));
  expect(isReserved("NUL", "linux")).toBe(false);
});
