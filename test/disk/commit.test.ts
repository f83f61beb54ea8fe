import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { commitAfter } from "../../src/disk/commit.ts";
import { Files } from "../../src/disk/files.ts";
import { clearAbandoned, partialFile, partialFolder } from "../../src/disk/partial.ts";
import { call } from "../../src/operations/runtime/call.ts";
import { BIN, isPosix } from "../command.ts";
import { failRenames } from "../renames.ts";
import { scratch } from "../scratch.ts";

const contents = (folder) =>
  Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]));

function write(directory, names, meanwhile = () => {}) {
  const files = new Files({ directory });
  return commitAfter(files.staged, async () => {
    for (const name of names) fs.writeFileSync(files.output(name), "new");
    meanwhile();
  });
}

it("keeps the old file until the work has succeeded", async () => {
  const directory = scratch({ "a.csv": "old" });
  const fail = () => {
    expect(contents(directory)["a.csv"]).toBe("old");
    throw new Error("failed");
  };
  await expect(write(directory, ["a.csv"], fail)).rejects.toThrow("failed");
  expect(contents(directory)).toEqual({ "a.csv": "old" });
  await write(directory, ["a.csv"]);
  expect(contents(directory)).toEqual({ "a.csv": "new" });
});

it("outlasts a virus scanner", async () => {
  const directory = scratch({ "a.csv": "old" });
  let refusals = 3;
  failRenames("EPERM", () => refusals-- > 0);
  await write(directory, ["a.csv"]);
  expect(contents(directory)).toEqual({ "a.csv": "new" });
});

it("keeps both files if the old one cannot be replaced, and still puts the others in place", async () => {
  const directory = scratch({ "a.csv": "old" });
  failRenames("EIO", (_, to) => path.basename(to) === "a.csv");
  const { message } = await write(directory, ["a.csv", "b.csv"]).catch((error) => error);
  const [, kept] = /^a.csv: could not be put in place \(EIO.*kept as (a\.new-\w+\.csv), the old one as a.csv\.$/.exec(
    message,
  );
  expect(contents(directory)).toEqual({ "a.csv": "old", [kept]: "new", "b.csv": "new" });
});

describe("what a killed process left", () => {
  const { pid } = spawnSync(process.execPath, ["-e", "0"]);
  const ofDead = (name) => name.replace(`.${process.pid}-`, `.${pid}-`);
  const elsewhere = (name) => name.replace(/-\w{8}\.partial$/, "-00000000.partial");
  const age = (file, days) => fs.utimesSync(file, new Date(), new Date(Date.now() - days * 86_400_000));

  it("goes with the next write to its folder", async () => {
    const directory = scratch({ [ofDead(partialFile())]: "", [`${ofDead(partialFolder("out"))}/a.arrow`]: "" });
    await write(directory, ["a.csv"]);
    expect(fs.readdirSync(directory)).toEqual(["a.csv"]);
  });

  it("is told from work in hand, and from users' files", async () => {
    const stay = [partialFile(), elsewhere(partialFile()), ".stratahub-0123456789abcdef.partial"];
    const [foreign, unowned] = [elsewhere(partialFile()), ".stratahub-fedcba9876543210.partial"];
    const users = ["film.mkv.partial", "out.0123abcd.partial", "out.0123abcd.partial.replaced"];
    const directory = scratch(Object.fromEntries([...stay, ...users, foreign, unowned].map((name) => [name, ""])));
    for (const name of [stay[0], ...users, foreign, unowned]) age(path.join(directory, name), 2);
    await clearAbandoned(directory);
    expect(fs.readdirSync(directory)).toEqual([...stay, ...users].sort());
  });

  it.runIf(process.platform === "linux")("goes although its process's number has been given out again", async () => {
    const directory = scratch({ [partialFile().replace(/-\d+-(\w+\.partial)$/, "-1-$1")]: "" });
    await clearAbandoned(directory);
    expect(fs.readdirSync(directory)).toEqual([]);
  });

  it("is not taken to include whole work that could not be renamed at all", async () => {
    const directory = scratch();
    failRenames("EIO", () => true);
    const [, kept] = /kept as (\S+)\.$/.exec((await write(directory, ["a.csv"]).catch((error) => error)).message);
    for (const name of fs.readdirSync(directory))
      fs.renameSync(path.join(directory, name), path.join(directory, ofDead(name)));
    await clearAbandoned(directory);
    expect(contents(directory)[ofDead(kept)]).toBe("new");
  });
});

describe.runIf(isPosix)("modes", () => {
  it.each([0o600, 0o664, 0o755])("an overwritten file keeps %i", async (mode) => {
    const directory = scratch({ "a.csv": "old" });
    fs.chmodSync(path.join(directory, "a.csv"), mode);
    await call("table.write", { table: { a: [1] }, path: "a.csv" }, { directory });
    expect(fs.statSync(path.join(directory, "a.csv")).mode & 0o777).toBe(mode);
  });

  it("a write-protected file stays so, and only root replaces it", async () => {
    const directory = scratch({ "a.csv": "old" });
    fs.chmodSync(path.join(directory, "a.csv"), 0o400);
    const written = write(directory, ["a.csv"]);
    await (process.getuid() === 0 ? written : expect(written).rejects.toThrow("write-protected"));
    expect(fs.statSync(path.join(directory, "a.csv")).mode & 0o777).toBe(0o400);
  });
});

const canUnshare = spawnSync("unshare", ["-rm", "true"]).status === 0;

describe.runIf(canUnshare || (process.env.CI && process.platform === "linux"))("a place that cannot be written", () => {
  const writing = (file) => [process.execPath, BIN, "call", "files.write", `path=${file}`];

  it("is named as write-protected to a user without root's rights", () => {
    const cwd = scratch({ "a.csv": "old" });
    fs.chmodSync(path.join(cwd, "a.csv"), 0o400);
    const { status, stderr } = spawnSync("unshare", ["-U", ...writing("a.csv")], { cwd, encoding: "utf8" });
    expect([status, stderr, contents(cwd)]).toEqual([
      2,
      expect.stringContaining("write-protected"),
      { "a.csv": "old" },
    ]);
  });

  it.each([
    ["a file in a new folder", writing("disk/new/a.csv")],
    ["an archive", [process.execPath, BIN, "run", "one.toml", "--out", "disk/out"]],
    ["a sweep", [process.execPath, BIN, "run", "many.toml", "--out", "disk/out"]],
  ])("is named as a read-only disk for %s", (_, command) => {
    const step = 'steps.a = { op = "paleo.p3", rate = 1, from = 0, to = 1 }';
    const cwd = scratch({ "disk/a": "", "one.toml": step, "many.toml": `${step}\n[sweep]` });
    const script = 'mount -t tmpfs -o ro none disk && exec "$@"';
    const { status, stderr } = spawnSync("unshare", ["-rm", "sh", "-c", script, "sh", ...command], {
      cwd,
      encoding: "utf8",
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining("read-only file system")]);
  });
});
