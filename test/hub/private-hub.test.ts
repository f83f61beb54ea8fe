import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import readline from "node:readline";
import { expect, it, onTestFinished } from "vitest";
import { call, findOperation, operations } from "../../src/operations/index.ts";
import { ROOT } from "../command.ts";
import { connect } from "./client.ts";

it("has in its bundle all that a small call needs, leaves the rest to a worker, and ends with its input", async () => {
  const child = spawn(process.execPath, [path.join(ROOT, "dist/cli/private-hub.cjs")]);
  onTestFinished(() => void child.kill());
  const [url] = await once(readline.createInterface({ input: child.stdout }), "line");
  const { request } = await connect(url);
  const bounded = [...operations.values()].filter(({ bounded }) => bounded);
  for (const { name, example } of [...bounded, findOperation("chronology.calibrate")]) {
    const { result, error } = await request(name, example);
    expect(error ?? result, name).toEqual(await call(name, example, { warn() {} }));
  }
  child.stdin.end();
  expect(await once(child, "exit")).toEqual([0, null]);
});
