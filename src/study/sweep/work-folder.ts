/** `<out>.sweep` holds a sweep until its archive is whole. */
import fs from "node:fs";
import path from "node:path";
import { InputError } from "../../base/index.ts";
import { isPartial, KEEP, makeFolder, realPath, writeFault } from "../../disk/index.ts";
import type { Seed } from "../../numerics/index.ts";
import { VERSION } from "../../version.ts";
import { isLitter } from "../archive/listing.ts";
import type { StepReport } from "../steps.ts";
import { LOCK, lock } from "./lock.ts";
import { LOGS } from "./log.ts";
import { PINS } from "./pins.ts";
import { FILES, fromBytes, PLAN, toBytes, writeWhole } from "./stored.ts";

/** From format 2 on, a run is saved only if it read the recorded inputs. */
const FORMAT = { format: "stratahub-sweep", format_version: 2, software: `stratahub ${VERSION}` };
const MARK = "stratahub-sweep.json";
const START = "start.msgpack";
export const SLURM = "slurm";

/** All that a sweep keeps there, but for its mark and locks. The start comes first, since the rest counts only with it. */
const WORK = [START, PLAN, LOGS, PINS, FILES, SLURM];

const isTransient = (name: string): boolean => isPartial(name) || name.endsWith(`.partial${KEEP}`) || isLitter(name);

/** What the runs were begun with. */
export interface Start {
  readonly seed: Seed;
  /** Each part of the study that bears on the runs, as text. */
  readonly definition: Record<string, string>;
  /** The SHA-256 of each file that was or will be read. */
  readonly inputs: Record<string, string>;
  /** Of the steps that ran once. */
  readonly reports: readonly StepReport[];
}

export class WorkFolder {
  readonly path: string;
  readonly files: string;
  readonly release: () => void;

  /** Makes the folder if need be, and holds it. */
  constructor(out: string) {
    const folder = workFolderOf(out);
    try {
      makeFolder(folder);
      this.path = fs.realpathSync.native(folder);
      const names = fs.readdirSync(folder);
      const isOurs = names.includes(MARK) || names.every((name) => LOCK.test(name) || isTransient(name));
      if (!isOurs || fs.lstatSync(folder).isSymbolicLink())
        throw new InputError(
          folder,
          "is needed for the sweep's work, but is a link or holds other files; choose another output folder",
        );
      this.release = lock(this.path);
    } catch (error) {
      throw writeFault(folder, error);
    }
    this.files = path.join(this.path, FILES);
  }

  get hasStart(): boolean {
    return fs.existsSync(path.join(this.path, START));
  }

  /** `touched` gives the time at which an input last changed. */
  async readStart(touched: (input: string) => number, warn: (message: string) => void): Promise<Start> {
    const { software, format_version } = JSON.parse(fs.readFileSync(path.join(this.path, MARK), "utf8"));
    if (software !== FORMAT.software || format_version > FORMAT.format_version)
      throw this.refusal(`was begun by ${software}, whose numbers may differ from this version's`);
    const file = path.join(this.path, START);
    const start = fromBytes<Start>(fs.readFileSync(file));
    if (format_version < FORMAT.format_version) {
      const edited = Object.keys(start.inputs).find((name) => touched(name) > fs.statSync(file).mtimeMs);
      if (edited !== undefined) {
        warn(
          `${edited} was touched after the sweep began, and the saved runs may have read another version; they are done again`,
        );
        this.#drop([LOGS]);
      }
      await this.#mark();
    }
    return start;
  }

  writeStart(start: Start): Promise<void> {
    return writeWhole(path.join(this.path, START), toBytes(start));
  }

  refusal(fault: string, way = "To start again, give --force without --resume"): InputError {
    return new InputError(this.path, `cannot be resumed: it ${fault}. ${way}`);
  }

  /** Drops all earlier work. */
  async clear(): Promise<void> {
    this.#drop(WORK);
    this.tidy();
    await this.#mark();
    fs.mkdirSync(this.files);
  }

  /** Drops the archives that earlier attempts had begun. */
  tidy(): void {
    this.#drop(fs.readdirSync(this.path).filter(isTransient));
  }

  /** Gives what stays: whatever someone else has put there, or what cannot be removed. */
  remove(): string[] {
    const rest = (): string[] => fs.readdirSync(this.path).filter((name) => name !== MARK && !LOCK.test(name));
    try {
      this.#drop(WORK);
      this.tidy();
      if (rest().length > 0) return rest();
      this.#drop([MARK]);
      this.release();
      fs.rmdirSync(this.path);
      return [];
    } catch {
      return fs.existsSync(this.path) ? rest() : [];
    }
  }

  #mark(): Promise<void> {
    return writeWhole(path.join(this.path, MARK), `${JSON.stringify(FORMAT)}\n`);
  }

  #drop(names: readonly string[]): void {
    for (const name of names) fs.rmSync(path.join(this.path, name), { recursive: true, force: true, maxRetries: 3 });
  }
}

export function workFolderOf(out: string): string {
  return `${realPath(out)}.sweep`;
}
