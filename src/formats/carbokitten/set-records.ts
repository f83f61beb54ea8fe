/** The records of a stored set, whole and in order, as a running model would give them. */
import type { Monitor } from "../../base/index.ts";
import type { Header, Run, SetRecord } from "../../platform/index.ts";
import { cellAt, windowOf } from "../../platform/index.ts";

/** The cells of a set, with x running fastest. */
export function setCells({ data_sets, grid_size }: Header, group: string): Int32Array {
  const { x0, y0, nx, ny } = windowOf(data_sets[group], grid_size);
  return new Int32Array(nx * ny).map((_, n) => cellAt(x0 + (n % nx) + 1, y0 + Math.floor(n / nx) + 1, grid_size));
}

/** Where the file has no thickness, it is what was deposited less what disintegrated. */
function addBalance(balance: Float64Array, { deposition, disintegration }: SetRecord, cells: number): Float64Array {
  const thickness = new Float64Array(cells);
  const facies = balance.length / cells;
  for (let i = 0; i < balance.length; i++) {
    balance[i] += deposition[i] - disintegration[i];
    thickness[Math.floor(i / facies)] += balance[i];
  }
  return thickness;
}

/** Gives the next `count` records at each call. The run may have been opened anew in between. */
export function recordReader(
  header: Header,
  group: string,
  monitor: Monitor,
): (run: Run, count: number) => Generator<[number, SetRecord]> {
  const cells = setCells(header, group);
  const balance = new Float64Array(cells.length * header.n_facies);
  let next = 0;
  return function* (run, count) {
    const source = run.records(group);
    const gap = next === 0 && source.gap?.();
    if (gap) monitor.warn(gap);
    const records = new Int32Array(Math.min(count, header.data_sets[group].n_records - next)).map((_, k) => next + k);
    next += records.length;
    const streams = source.stored
      .filter((field) => field !== "bathymetry")
      .map((field) => [field, source.frames(field, cells, records)] as const);
    for (const index of records) {
      const record = Object.fromEntries(streams.map(([field, frames]) => [field, frames.next().value])) as SetRecord;
      yield [
        index,
        { ...record, sediment_thickness: record.sediment_thickness ?? addBalance(balance, record, cells.length) },
      ];
    }
  };
}
