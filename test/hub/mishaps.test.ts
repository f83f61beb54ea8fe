import { spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { isPosix } from "../command.ts";
import { scratch } from "../scratch.ts";
import { connect, LONG_JOB, serveBy } from "./client.ts";

const x = { kind: "adm", t: [0, 1], h: [0, 2] };
const PATIENCE = { timeout: 30_000 };

/** With a million steps it runs for minutes, and writes all the while. */
const run = (steps: number) => ({
  model: "alcap",
  path: "run.h5",
  input: {
    box: { boundary: "coast", grid_size: [40, 20], phys_scale: 150 },
    time: { dt: 1e-6, steps },
    insolation: 400,
    initial_topography: -500,
    facies: [{ production: 100, active: false }],
    output: { map: { write_interval: 1 } },
  },
});

async function start(root: string, flags: string[] = [], launcher = [process.execPath]) {
  const hub = await serveBy(launcher, "--root", root, "--threads", "1", ...flags);
  onTestFinished(hub.stop);
  return { hub, client: await connect(hub.url) };
}

const expectServing = async (client) => expect((await client.request("adm.max_height", { x })).result).toBe(2);

/** Leaves an upload half done, a run writing and a job waiting. */
async function beginWork(client, root: string) {
  await client.request("files.write", { path: "upload.bin", data: [1], last: false });
  const replies = [1, 2].map(() => client.request("platform.run_model", run(1e6)));
  await vi.waitFor(() => expect(fs.readdirSync(root)).toHaveLength(2), PATIENCE);
  return replies;
}

it("fails the job of a worker that crashes or runs out of memory, leaves no file, and serves the next", async () => {
  const root = scratch();
  const faults = `const fs = require("node:fs"), append = fs.appendFileSync;
    fs.appendFileSync = (file, data) => {
      append(file, data);
      if (data[0] === 1) process.exit(7);
      for (const hoard = []; ; ) hoard.push(Array(1000).fill(0.5));
    };`;
  const preload = path.join(scratch({ "faults.cjs": faults }), "faults.cjs");
  const { hub, client } = await start(root, ["--max-heap", "128"], [process.execPath, "--require", preload]);
  const [crashed, starved] = [1, 2].map((byte) => client.request("files.write", { path: `${byte}`, data: [byte] }));
  await expectServing(client);
  expect((await crashed).error).toEqual({ code: -32000, message: expect.stringMatching(/thread stopped.*7/) });
  expect((await starved).error).toEqual({ code: -32000, message: expect.stringContaining("ran out of memory") });
  // Each of these would overshoot the heap in one step, which no process survives.
  for (const [method, params] of [
    ["paleo.p3", { rate: 1, from: 0, to: 1, n: 2e7 }],
    ["adm.max_height", { x: Array(1.5e6).fill([]) }],
  ]) {
    expect((await client.request(method, params, { encoding: "json" })).error.message).toContain("ran out of memory");
  }
  await hub.stop();
  expect([fs.readdirSync(root), hub.stderr()]).toEqual([[], ""]);
});

it.runIf(isPosix)(
  "ends the work of a client that disconnects, and all work on SIGTERM, without a partial file",
  async () => {
    const root = scratch();
    const { hub, client } = await start(root);
    const leaver = await connect(hub.url);
    await beginWork(leaver, root);
    leaver.socket.terminate();
    await vi.waitFor(() => expect(fs.readdirSync(root)).toEqual([]), PATIENCE);

    const replies = await beginWork(client, root);
    const closed = once(client.socket, "close");
    hub.child.kill("SIGTERM");
    for (const reply of replies)
      expect((await reply).error).toEqual({
        code: -32000,
        message: "The hub is shutting down.",
        data: { closing: true },
      });
    expect((await closed)[0]).toBe(1001);
    expect([await hub.exited, fs.readdirSync(root), hub.stderr()]).toEqual([[0, null], [], ""]);
  },
);

it("runs one study of a connection at a time", async () => {
  const { client } = await start(scratch());
  const study = { steps: { long: { op: LONG_JOB[0], ...LONG_JOB[1] } } };
  const first = client.request("study.run", { study, out: "first" }, { id: "first" });
  // Once it starts, this is refused without a worker.
  const second = client.request("study.run", {});
  expect(await Promise.race([second, client.next("$/progress")])).toMatchObject({ params: { id: "first" } });
  client.send({ method: "$/cancel", params: { id: "first" } });
  expect([(await first).error.code, (await second).error.code]).toEqual([-32800, -32602]);
});

/** Asks for far more than the system's buffers hold and then for a file, reads nothing, and lets another client take as many turns. */
async function stall(flags: string[]) {
  const root = scratch({ "large.bin": new Uint8Array(2 ** 23) });
  const { hub, client: other } = await start(root, flags);
  const client = await connect(hub.url);
  await client.request("files.write", { path: "upload.bin", data: [1], last: false });
  client.socket.pause();
  const replies = Array.from({ length: 12 }, () => client.request("files.read", { path: "large.bin" }));
  replies.push(client.request("files.write", { path: "last.bin", data: [1] }));
  for (let turn = 0; turn < 30; turn++) await expectServing(other);
  expect(fs.readdirSync(root)).not.toContain("last.bin");
  return { root, client, other, replies };
}

it("holds back the jobs of a client that stops reading, until it reads again", async () => {
  const { client, replies } = await stall([]);
  replies.push(client.request("rpc.discover"), client.request("adm.get_height", { x, t: 1 }));
  client.socket.resume();
  expect((await Promise.all(replies)).filter(({ error }) => error)).toEqual([]);
});

it("drops a client that does not read again, with its jobs", async () => {
  const { root, other } = await stall(["--max-stall", "1"]);
  await vi.waitFor(() => expect(fs.readdirSync(root)).toEqual(["large.bin"]), PATIENCE);
  await expectServing(other);
  expect(fs.readdirSync(root)).toEqual(["large.bin"]);
});

/** Runs what follows it with a disk of 256 KiB at `folder`, which no other process sees. */
const onSmallDisk = (folder: string) => [
  "unshare",
  "-rm",
  "sh",
  "-c",
  'mount -t tmpfs -o size=256k none "$0" && exec "$@"',
  folder,
];
const hasSmallDisk = spawnSync("unshare", [...onSmallDisk(import.meta.dirname).slice(1), "true"]).status === 0;

it.runIf(hasSmallDisk || process.env.CI)("names the file that a full disk stops, and keeps the older one", async () => {
  const root = scratch();
  const { hub, client } = await start(root, [], [...onSmallDisk(root), process.execPath]);
  const disk = `/proc/${hub.child.pid}/root${root}`;
  const table = { a: Float64Array.from({ length: 100_000 }, (_, i) => Math.sin(i)) };
  const writes = [
    ...["csv", "arrow", "parquet", "h5"].map((ending) => ["table.write", { table, path: `a.${ending}` }]),
    ["files.write", { path: "a.bin", data: new Uint8Array(1e6) }],
    ["platform.run_model", run(5000)],
  ];
  for (const [method, params] of writes) {
    await client.request("files.write", { path: params.path, data: [111, 108, 100] });
    const { error } = await client.request(method, params);
    expect(error.code).toBe(-32000);
    expect(error.message).toMatch(
      new RegExp(`^${params.path}: could not be written: (the disk is full|No space left)`),
    );
    expect(fs.readdirSync(disk)).toEqual([params.path]);
    expect(fs.readFileSync(path.join(disk, params.path), "utf8")).toBe("old");
    fs.rmSync(path.join(disk, params.path));
  }
  expect(hub.stderr()).toBe("");
});
