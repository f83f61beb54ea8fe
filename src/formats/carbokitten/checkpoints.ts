/**
 * What a run to a file leaves, so that it can be taken up after a crash. An HDF5 file that was never closed cannot be
 * trusted, so the records also go to a journal, from which a new file is filled. The head says how much of the journal
 * counts, and holds the model's state at that point. It is replaced whole, once the journal is on the disk.
 */
import { createHash, hash } from "node:crypto";
import fs from "node:fs";
import { InputError } from "../../base/index.ts";
import { writeWhole } from "../../disk/index.ts";
import type { Seed } from "../../numerics/index.ts";
import type { Checkpoint, RunOptions, SetRecord, Sink } from "../../platform/index.ts";
import { VERSION } from "../../version.ts";
import { decodeFrame, encodeFrame } from "../wire/frame.ts";
import type { FileSink } from "./write-run.ts";

const FORMAT = { format: "stratahub checkpoint", format_version: 1 };
const DIGEST_BYTES = 32;
const LENGTH_BYTES = 4;

export interface CheckpointFiles {
  /** For messages. */
  readonly name: string;
  readonly head: string;
  readonly journal: string;
}

interface Head {
  /** Of the options but the seed, and of the release, since another release may give other bits. */
  readonly run: string;
  readonly seed?: Seed;
  readonly journal_bytes: number;
  readonly journal_digest: string;
  readonly checkpoint: Checkpoint;
}

interface Entry {
  readonly set: string;
  readonly index: number;
  readonly record: SetRecord;
}

const pack = (content: object): Uint8Array => encodeFrame({ ...FORMAT, content }, "msgpack").bytes;
const unpack = <T>(bytes: Uint8Array): T => decodeFrame({ bytes, encoding: "msgpack" })("content") as T;

export class Checkpoints {
  readonly #files: CheckpointFiles;
  readonly #run: string;
  readonly #head: Head | undefined;
  readonly #digest = createHash("sha256");
  #journal: number | undefined;
  #bytes = 0;

  /** It refuses the checkpoint of a run with other options. */
  constructor(files: CheckpointFiles, { seed: _, ...options }: RunOptions) {
    this.#files = files;
    this.#run = hash("sha256", pack({ VERSION, options }));
    if (!fs.existsSync(files.head)) return;
    const bytes = fs.readFileSync(files.head);
    const content = bytes.subarray(DIGEST_BYTES);
    if (!hash("sha256", content, "buffer").equals(bytes.subarray(0, DIGEST_BYTES))) throw this.#refusal("is damaged");
    this.#head = unpack<Head>(content);
    if (this.#head.run === this.#run) return;
    throw this.#refusal(
      "was left by a run with other parameters, or by another release. Repeat that call to finish it",
    );
  }

  /** The seed of the run that is being taken up. */
  get seed(): Seed | undefined {
    return this.#head?.seed;
  }

  /** Gives the sink the records up to the last checkpoint, and returns that, if there is one. */
  async replay(sink: FileSink, seed: Seed | undefined): Promise<Checkpoint | undefined> {
    const journal = fs.openSync(this.#files.journal, fs.constants.O_RDWR | fs.constants.O_CREAT);
    this.#journal = journal;
    if (!this.#head) return undefined;
    if (seed !== this.seed) {
      throw this.#refusal(`was left by a run with the seed ${JSON.stringify(this.seed)}. Give that seed to finish it`);
    }
    const { journal_bytes, journal_digest, checkpoint } = this.#head;
    for (const entry of this.#entries(journal, journal_bytes)) this.#digest.update(entry);
    if (this.#digest.copy().digest("hex") !== journal_digest) throw this.#refusal("is damaged");
    for (const entry of this.#entries(journal, journal_bytes)) {
      const { set, index, record } = unpack<Entry>(entry);
      sink.write(set, index, record);
      if (sink.isBehind) await sink.catchUp();
    }
    this.#bytes = journal_bytes;
    return checkpoint;
  }

  /** A sink that enters each record in the journal too. Call `replay` first. */
  journalled(sink: Sink): Sink {
    return {
      write: (set, index, record) => {
        const entry = pack({ set, index, record });
        const length = Buffer.alloc(LENGTH_BYTES);
        length.writeUInt32LE(entry.length);
        this.#append(length);
        this.#append(entry);
        this.#digest.update(entry);
        sink.write(set, index, record);
      },
    };
  }

  async keep(checkpoint: Checkpoint, seed: Seed | undefined): Promise<void> {
    fs.fsyncSync(this.#journal as number);
    const journal_digest = this.#digest.copy().digest("hex");
    const head: Head = { run: this.#run, journal_bytes: this.#bytes, journal_digest, checkpoint };
    const content = pack({ ...head, ...(seed !== undefined && { seed }) });
    const bytes = Buffer.concat([hash("sha256", content, "buffer"), content]);
    await writeWhole(this.#files.head, (file) => fs.writeFileSync(file, bytes, { flush: true }));
  }

  /** The files stay if they hold a checkpoint that is still `needed`. */
  close(needed: boolean): void {
    if (this.#journal !== undefined) fs.closeSync(this.#journal);
    if (needed && fs.existsSync(this.#files.head)) return;
    for (const file of [this.#files.head, this.#files.journal]) fs.rmSync(file, { force: true });
  }

  #append(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      at += fs.writeSync(this.#journal as number, bytes, at, bytes.length - at, this.#bytes + at);
    }
    this.#bytes += bytes.length;
  }

  /** Each is overwritten by the next. */
  *#entries(journal: number, end: number): Generator<Buffer> {
    let at = 0;
    let room = Buffer.alloc(0);
    const next = (length: number): Buffer => {
      if (at + length > end) throw this.#refusal("is damaged");
      if (length > room.length) room = Buffer.alloc(length);
      if (fs.readSync(journal, room, 0, length, at) !== length) throw this.#refusal("is damaged");
      at += length;
      return room.subarray(0, length);
    };
    while (at < end) yield next(next(LENGTH_BYTES).readUInt32LE());
  }

  #refusal(fault: string): InputError {
    return new InputError(this.#files.name, `${fault}. To start from the beginning, delete it`);
  }
}
