/**
 * h5wasm, loaded at first use and made to fail loudly. Left alone it reports a damaged file only by printing to standard
 * error, and returns stale memory for a damaged chunk; its own throwing handler leaks until the module aborts.
 * The hooks here lean on its internals, which is why its version is pinned.
 */
import type * as h5wasm from "h5wasm/node";

export type H5 = typeof h5wasm;
export type H5Module = H5["Module"];

/** HDF5 failed; the message is its innermost cause, such as "file signature not found". */
export class Hdf5Error extends Error {}

/** The file tried to open another one: through an external link, external storage or a virtual dataset. */
export class OutsideFileError extends Hdf5Error {}

/** Runs calls into h5wasm, which may open no file but `file`, and throws if HDF5 complains. Not to be nested. */
export type Checked = <T>(file: string, calls: () => T) => T;

export interface HookedFileSystem {
  read(stream: Stream, buffer: Int8Array, offset: number, length: number, position?: number): number;
  write(stream: Stream, buffer: Int8Array, offset: number, length: number, ...rest: unknown[]): number;
  open(path: string, flags: number, ...rest: unknown[]): unknown;
  close(stream: Stream): void;
  readonly streams: readonly (Stream | null)[];
  ErrnoError: new (errno: number) => Error;
}

interface Stream {
  readonly fd: number;
  /** The host's descriptor. */
  readonly nfd: number;
  readonly path: string;
  readonly position: number;
}

const STANDARD_ERROR = 2;
// Emscripten's numbers, which are not the host's.
const EACCES = 2;
const O_DIRECTORY = 0x10000;

/** Each block of HDF5's report lists causes from the outside in. Later blocks only follow from the first. */
function innermostCause(report: string): string {
  const [first] = report.split(/\n(?=HDF5-DIAG)/);
  // The system's own words come after a date that ends in a line break.
  const ofSystem = /error message = '(.*?)'/.exec(first)?.[1];
  if (ofSystem) return ofSystem;
  const causes = [...first.matchAll(/#\d+: .*? in \w+\(\): (.*)/g)].map((match) => match[1]);
  return causes.find((cause) => cause.includes("is not registered")) ?? causes.at(-1) ?? first.trim();
}

export function watchModule(module: H5Module): Checked {
  const fs = module.FS as unknown as HookedFileSystem;
  const { write, open } = fs;
  let watch: { file: string; report: string; outside: boolean } | undefined;

  fs.write = (stream, buffer, offset, length, ...rest) => {
    if (!watch || stream.fd !== STANDARD_ERROR) return write.call(fs, stream, buffer, offset, length, ...rest);
    watch.report += Buffer.from(buffer.buffer, buffer.byteOffset + offset, length).toString();
    return length;
  };
  fs.open = (path, flags, ...rest) => {
    if (!watch || path === watch.file) return open.call(fs, path, flags, ...rest);
    // HDF5 opens folders only to look for the plug-in of an unknown filter.
    if (!(flags & O_DIRECTORY)) watch.outside = true;
    throw new fs.ErrnoError(EACCES);
  };

  return (file, calls) => {
    const seen = { file, report: "", outside: false };
    watch = seen;
    try {
      const result = calls();
      if (!seen.outside && !seen.report) return result;
    } catch (error) {
      if (error instanceof Error && error.name === "RuntimeError") throw new Hdf5Error(error.message);
      if (!seen.outside && !seen.report) throw error;
    } finally {
      watch = undefined;
    }
    throw seen.outside ? new OutsideFileError() : new Hdf5Error(innermostCause(seen.report));
  };
}
