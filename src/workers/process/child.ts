/** The side of a process that a hub has started. */
import fs from "node:fs";
import { Worker } from "node:worker_threads";
import { packetOf, readPackets } from "./packets.ts";

/** Libraries may print to standard output. */
const TO_HUB = 3;

/** A thread of its own notices a killed hub even while this one spins. */
const WATCHDOG = `
  const hub = require("node:worker_threads").workerData;
  setInterval(() => process.ppid !== hub && process.kill(process.pid, "SIGKILL"), 200);`;

/** Has left when this returns, whatever the process does next. */
export function tellHub(note: object, body: readonly Uint8Array[] = []): void {
  for (const bytes of packetOf([note, process.memoryUsage.rss()], body)) {
    for (let at = 0; at < bytes.length; ) at += fs.writeSync(TO_HUB, bytes, at, Math.min(bytes.length - at, 1 << 30));
  }
}

/** The process ends when the hub closes its input, or dies. */
export function listenToHub<Note>(hear: (note: Note, body: Uint8Array) => void): void {
  // Windows ends a process's children with it.
  if (process.platform !== "win32")
    new Worker(WATCHDOG, { eval: true, execArgv: [], workerData: Number(process.argv[2]) }).unref();
  // When memory runs out, Linux is to end this process and not the hub.
  if (process.platform === "linux") fs.writeFile("/proc/self/oom_score_adj", "1000", () => {});
  // The hub decides what a signal to all its processes means.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => {});
  process.stdin.on("end", () => process.exit());
  readPackets(process.stdin, hear);
}
