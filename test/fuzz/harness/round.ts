/** A round of fuzzing. Files are read in another process, so that an abort, a spin or a runaway is only a finding. */
import { type ChildProcess, fork } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { damaged, mutationOf } from "./mutations.ts";
import type { Reply, Request } from "./reader.ts";
import { type Target, targetsOf } from "./target.ts";

export interface Tally extends Record<Reply["outcome"], number> {
  readonly name: string;
  /** The inputs with a single flipped bit, and the seeds of those that were read as other content. */
  flips: number;
  readonly misread: number[];
  /** Each names its seed. */
  readonly faults: string[];
}

export interface RoundOptions {
  readonly first?: number;
  /** The number of seeds for each target. */
  readonly count: number;
  /** Part of a target's name. */
  readonly only?: string;
  /** A folder for the inputs that failed. */
  readonly keep?: string;
}

class Reader {
  #child: ChildProcess | undefined;

  read(request: Request): Promise<Reply> {
    this.#child ??= fork(path.join(import.meta.dirname, "reader.ts"), {
      execArgv: ["--import", "tsx"],
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    const child = this.#child;
    return new Promise((resolve) => {
      let said = "";
      const hear = (text: Buffer): void => {
        said += text;
      };
      const settle = (reply: Reply): void => {
        child.off("message", settle).off("close", died).stderr?.off("data", hear);
        if (reply.spent) this.close();
        resolve(reply);
      };
      const died = (code: number | null, signal: string | null): void =>
        settle({
          outcome: "failed",
          message: `${said.trim().slice(0, 600)} (ended by ${signal ?? code})`,
          spent: true,
        });
      child.on("message", settle).on("close", died).stderr?.on("data", hear);
      child.send(request);
    });
  }

  close(): void {
    this.#child?.kill("SIGKILL");
    this.#child = undefined;
  }
}

function inputOf(target: Target, good: Buffer, seed: number): Buffer {
  return target.within?.(good, (part) => damaged(part, seed)) ?? damaged(good, seed);
}

/** Gives each target's tally as it is finished. */
export async function* round(
  family: string,
  { first = 0, count, only = "", keep }: RoundOptions,
): AsyncGenerator<Tally> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "stratahub-fuzz-"));
  const reader = new Reader();
  try {
    for (const target of (await targetsOf(family)).filter(({ name }) => name.includes(only))) {
      const { name, mostMisread = 1 } = target;
      const [good, file] = [path.join(folder, `good-${name}`), path.join(folder, name)];
      await target.write(good);
      const bytes = fs.readFileSync(good);
      const tally: Tally = { name, same: 0, other: 0, refused: 0, failed: 0, flips: 0, misread: [], faults: [] };
      for (let seed = first; seed < first + count; seed++) {
        fs.writeFileSync(file, inputOf(target, bytes, seed));
        const { outcome, message } = await reader.read({ family, name, good, file });
        tally[outcome]++;
        if (mutationOf(seed) === "flip") tally.flips++;
        if (mutationOf(seed) === "flip" && outcome === "other") tally.misread.push(seed);
        if (outcome !== "failed") continue;
        tally.faults.push(`${name}, seed ${seed} (${mutationOf(seed)}): ${message}`);
        if (keep) fs.cpSync(file, path.join(keep, `${seed}-${name}`));
      }
      if (tally.misread.length > mostMisread * tally.flips)
        tally.faults.push(`${name}: a flipped bit is read as other content with the seeds ${tally.misread.join(", ")}`);
      yield tally;
    }
  } finally {
    reader.close();
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
