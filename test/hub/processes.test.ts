// Readers and studies run in processes of their own. A preloaded script gives those the faults that a damaged file could.
import fs from "node:fs";
import path from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { isRunning } from "../../src/disk/partial.ts";
import { scratch } from "../scratch.ts";
import { connect, serveBy } from "./client.ts";

const PATIENCE = { timeout: 30_000 };

const FAULTS = `const fs = require("node:fs"), { openSync, readFileSync, writeFileSync } = fs;
  const strike = (file, when) => {
    const name = require("node:path").basename(String(file));
    if (when === "read" && name === "crashes.csv") process.kill(process.pid, "SIGKILL");
    if (when === "read" && name === "hoards.csv") for (const hoard = []; ; ) hoard.push(Array(1e5).fill(0.5));
    if (name !== (when === "read" ? "spins.csv" : "spins.svg")) return;
    writeFileSync(__dirname + "/pid", String(process.pid));
    for (;;);
  };
  fs.openSync = (file, ...rest) => (strike(file, "read"), openSync(file, ...rest));
  fs.readFileSync = (file, ...rest) => (strike(file, "read"), readFileSync(file, ...rest));
  fs.writeFileSync = (file, ...rest) => (strike(file, "write"), writeFileSync(file, ...rest));`;

const TABLES = ["crashes.csv", "good.csv", "hoards.csv", "spins.csv"];

async function start(root = scratch(Object.fromEntries(TABLES.map((name) => [name, "a\n1\n"])))) {
  const aside = scratch({ "faults.cjs": FAULTS, pid: "" });
  const launcher = [process.execPath, "--require", path.join(aside, "faults.cjs")];
  const hub = await serveBy(launcher, "--root", root, "--threads", "2", "--max-heap", "128");
  onTestFinished(hub.stop);
  /** Waits for a process to begin to spin. */
  const spinning = async () => {
    const pid = () => Number(fs.readFileSync(path.join(aside, "pid"), "utf8"));
    await vi.waitUntil(pid, PATIENCE);
    const found = pid();
    fs.writeFileSync(path.join(aside, "pid"), "");
    return found;
  };
  return { root, hub, spinning, client: await connect(hub.url) };
}

async function expectReading(client) {
  expect((await client.request("table.read", { path: "good.csv" })).result.table.a).toEqual(Float64Array.of(1));
}

/** It spins while it writes its archive, which no thread of the pool does. */
const SPINNING_STUDY = {
  study: { steps: { spins: { op: "adm.plot", x: { kind: "adm", t: [0, 1], h: [0, 1] } } } },
  out: "out",
};

it("goes on serving whatever a reader or a study does", async () => {
  const { root, hub, client, spinning } = await start();
  const refusal = (text) => ({ code: -32602, message: expect.stringContaining(text) });
  expect((await client.request("table.read", { path: "hoards.csv" })).error).toMatchObject(
    refusal("hoards.csv: could not be read: its reader ran out of memory"),
  );
  expect((await client.request("table.convert_file", { path: "crashes.csv", to: "a.arrow" })).error).toMatchObject(
    refusal("crashes.csv: could not be read"),
  );
  const study = { steps: { read: { op: "table.read", path: "crashes.csv" } } };
  expect((await client.request("study.run", { study, out: "out" })).error).toMatchObject({
    code: -32000,
    message: expect.stringContaining("The study's process"),
  });

  for (const [method, params] of [
    ["table.read", { path: "spins.csv" }],
    ["study.run", SPINNING_STUDY],
  ]) {
    const reply = client.request(method, params, { id: "spins" });
    const pid = await spinning();
    await expectReading(client);
    client.send({ method: "$/cancel", params: { id: "spins" } });
    expect([(await reply).error.code, isRunning(pid)]).toEqual([-32800, false]);
  }
  expect([fs.readdirSync(root), hub.stderr()]).toEqual([TABLES, ""]);
});

it("takes its processes along when it is killed, and the next hub clears what they left", async () => {
  const { root, hub, client, spinning } = await start();
  await client.request("files.write", { path: "deep/upload.bin", data: [1], last: false });
  client.send({ id: "study", method: "study.run", params: SPINNING_STUDY });
  const pids = [await spinning()];
  client.send({ id: "read", method: "table.read", params: { path: "spins.csv" } });
  pids.push(await spinning());
  hub.child.kill("SIGKILL");
  await hub.exited;
  await vi.waitUntil(() => !pids.some(isRunning), PATIENCE);
  const partials = () => fs.readdirSync(root, { recursive: true }).filter((name) => name.endsWith(".partial"));
  expect(partials()).toHaveLength(2);
  await start(root);
  await vi.waitUntil(() => partials().length === 0, PATIENCE);
});
