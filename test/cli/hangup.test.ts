import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { BIN, isPosix } from "../command.ts";
import { scratch } from "../scratch.ts";

/** Hangs up on a sweep as soon as it has begun, and gives what it leaves. */
async function hangUp([command, ...before]: string[], replicates: number) {
  const cwd = scratch({
    "s.toml": `steps.a = { op = "paleo.p3", rate = 1, from = 0, to = 1 }\nsweep.replicates = ${replicates}`,
  });
  const args = [...before, process.execPath, BIN, "run", "s.toml", "--out", "out", "--threads", "1"];
  const child = spawn(command, args, { cwd, stdio: ["pipe", "ignore", "ignore"] });
  onTestFinished(() => void child.kill("SIGKILL"));
  const exit = once(child, "exit");
  const work = path.join(cwd, "out.sweep");
  await vi.waitUntil(() => fs.existsSync(path.join(work, "plan.msgpack")), { timeout: 60_000, interval: 5 });
  const lock = fs.readdirSync(work).find((name) => name.startsWith("lock."));
  process.kill(Number(lock.split(".")[1]), "SIGHUP");
  await exit;
  return { left: fs.readdirSync(cwd), isLocked: fs.existsSync(path.join(work, lock)) };
}

it.runIf(isPosix)("finishes a sweep under nohup", async () => {
  expect((await hangUp(["nohup"], 500)).left).toEqual(["out", "s.toml"]);
});

const ON_TERMINAL = ["python3", "-c", "import pty, sys; pty.spawn(sys.argv[1:])"];
const hasTerminal = spawnSync("python3", ["-c", "import pty"]).status === 0;

it.runIf(hasTerminal)("stops a sweep in good order when its terminal closes", async () => {
  expect(await hangUp(ON_TERMINAL, 1e6)).toEqual({ left: ["out.sweep", "s.toml"], isLocked: false });
});
