import type { Writable } from "node:stream";

const SLICE_BYTES = 1 << 20;

type Done = (error?: Error | null) => void;

/**
 * TLS encrypts all that one write is given before it returns, so a large reply would hold the hub's thread for seconds.
 * ws writes a frame's header and payload together, which a stream hands to `_writev`.
 */
export function writeInSlices(connection: Writable): void {
  const writeAll = connection._writev?.bind(connection);
  connection._writev = (entries, done: Done): void => {
    if (writeAll && entries.reduce((sum, { chunk }) => sum + chunk.length, 0) <= SLICE_BYTES) {
      writeAll(entries, done);
      return;
    }
    const writeFrom = (i: number, at: number): void => {
      const { chunk, encoding } = entries[i];
      const end = at + SLICE_BYTES;
      connection._write(chunk.slice(at, end), encoding, (error) => {
        if (error) done(error);
        else if (end < chunk.length) setImmediate(writeFrom, i, end);
        else if (i + 1 < entries.length) setImmediate(writeFrom, i + 1, 0);
        else done();
      });
    };
    writeFrom(0, 0);
  };
}
