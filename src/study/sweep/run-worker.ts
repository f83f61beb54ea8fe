/** Does whole runs on a worker thread, and saves each as it ends. */

import fs from "node:fs";
import path from "node:path";
import { mapRecord, messageOf } from "../../base/index.ts";
import { commitAfter, isInside, KeptError } from "../../disk/index.ts";
import { type Call, execute, Files, type Outcome, prepare } from "../../operations/index.ts";
import { ChangedInputError, Inputs } from "../inputs.ts";
import { inputsOf } from "../paths.ts";
import { lookUp, stepOf } from "../refs.ts";
import { paramsOf } from "../steps.ts";
import { cellsOf } from "./cells.ts";
import type { RunRange } from "./executor.ts";
import { paramsAt, runAt, runCount, seedOfRun } from "./grid.ts";
import { appendRecord, newLog } from "./log.ts";
import { sharedOutput } from "./phases.ts";
import { pin } from "./pins.ts";
import { FILES, fromBytes, type Plan, type Row, readPlan, toBytes } from "./stored.ts";

export interface Batch {
  readonly folder: string;
  readonly range: RunRange;
}

/** These say nothing about the run, so they stop the sweep and are not saved. */
const MACHINE_FAULT =
  /\b(ENOSPC|EDQUOT|EIO|EMFILE|ENFILE|ESTALE)\b|disk is full|disk quota|no space left|read-only file system/i;

/** A thread serves one sweep. */
interface Served {
  readonly folder: string;
  readonly plan: Plan;
  readonly log: string;
  readonly inputs: Inputs;
}

/** `own` is the run's folder. `warnings` gets those of the call. */
function runCall({ folder, plan, inputs }: Served, call: Call, own: string, warnings: string[]): Promise<Outcome> {
  const place = { ...plan.place, outputDirectory: own };
  const sources = new Files(place);
  // A recorded input that is gone has changed. Any other that is not there is this run's own fault.
  const read = inputsOf(call.operation.name, call.params)
    .map((name) => [name, inputs.sha256.has(name) ? sources.locate(name) : sources.input(name)] as const)
    .filter(([, file]) => !isInside(folder, file));
  return inputs.during(read, () => {
    warnings.length = 0;
    const files = new Files(place, (event) => {
      if (event.type === "staged" && !isInside(own, event.file.target)) throw sharedOutput(event.file.name);
    });
    return commitAfter(files.staged, () =>
      execute(call, files, { progress() {}, warn: (text) => warnings.push(text) }),
    );
  });
}

async function rowOf(served: Served, index: number, own: string): Promise<Row> {
  const { plan } = served;
  const run = runAt(plan.sweep, index);
  const outcomes: Record<string, Outcome> = { ...plan.outcomes };
  const results = mapRecord(outcomes, ({ result }) => result);
  const warnings: [string, string][] = [];
  // A run's own results are handed on as copies, in the form that they have between the steps of any study.
  const resolve = (target: string): unknown =>
    Object.hasOwn(plan.outcomes, stepOf(target))
      ? lookUp(results, target)
      : fromBytes(toBytes(lookUp(results, target)));
  let where = "";
  try {
    for (const [name, { op, params }] of Object.entries(plan.steps)) {
      where = `step "${name}"`;
      const step = { op, params: paramsAt(name, params, run.setting) };
      const call = prepare(op, paramsOf(step, resolve, seedOfRun(plan.seed, name, run)));
      const said: string[] = [];
      outcomes[name] = await runCall(served, call, own, said).finally(() => {
        for (const text of said) warnings.push([name, text]);
      });
      results[name] = outcomes[name].result;
    }
    where = "collect";
    const cells = plan.sweep.collect.flatMap((target) => {
      const field = target.split(".").findLast((part, i) => i > 0 && !/^\d+$/.test(part)) ?? "value";
      return cellsOf(target, lookUp(results, target), outcomes[stepOf(target)].units, field);
    });
    return { error: null, cells, warnings };
  } catch (error) {
    const message = messageOf(error);
    if (error instanceof ChangedInputError || error instanceof KeptError || MACHINE_FAULT.test(message)) throw error;
    return { error: `${where}: ${message}`, cells: [], warnings };
  }
}

function serve(folder: string): Served {
  const plan = readPlan(folder);
  return {
    folder,
    plan,
    log: newLog(folder),
    inputs: new Inputs(plan.inputs, (name, found) => pin(folder, name, found)),
  };
}

let served: Served | undefined;

export default async function runBatch({ folder, range: [start, end] }: Batch): Promise<void> {
  served ??= serve(folder);
  const digits = String(runCount(served.plan.sweep)).length;
  const log = fs.openSync(served.log, "a");
  try {
    for (let index = start; index < end; index++) {
      const own = path.join(folder, FILES, "runs", String(index + 1).padStart(digits, "0"));
      // An attempt that was killed may have left files.
      if (fs.existsSync(own)) fs.rmSync(own, { recursive: true });
      appendRecord(log, index, toBytes(await rowOf(served, index, own)));
    }
  } finally {
    fs.closeSync(log);
  }
}
