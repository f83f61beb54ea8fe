import type { NdArray } from "../../base/index.ts";
import { correctedSignal, type Integrals, type NetSignal, netSignal } from "./net-signal.ts";

type Signal = "ln_lx" | "tn_tx";
type NumberColumn =
  "dose" | Signal | `${Signal}_bg` | `net_${Signal}` | `net_${Signal}_error` | "lx_tx" | "lx_tx_error";

/** A row a cycle, the natural one first. */
export type LxTxTable = { name: string[]; repeated: boolean[] } & Record<NumberColumn, Float64Array>;

export interface SignalOptions extends Integrals {
  readonly background_count_distribution?: "non-poisson" | "poisson";
  /** The relative error of the instrument. */
  readonly sig0?: number;
}

export function lxTxTable(dose: Float64Array, lx: NdArray, tx: NdArray, options: Required<SignalOptions>): LxTxTable {
  const isPoisson = options.background_count_distribution === "poisson";
  const signalsOf = ({ shape: [cycles, points], data }: NdArray): NetSignal[] =>
    Array.from({ length: cycles }, (_, i) =>
      netSignal(data.subarray(i * points, (i + 1) * points), options, isPoisson),
    );
  const column = <Key extends string>(rows: Record<NoInfer<Key>, number>[], key: Key): Float64Array =>
    Float64Array.from(rows, (row) => row[key]);
  const [l, t] = [signalsOf(lx), signalsOf(tx)];
  const corrected = l.map((signal, i) => correctedSignal(signal, t[i], options.sig0));
  let dosed = 0;
  return {
    name: Array.from(dose, (value, i) => (i === 0 ? "Natural" : `R${value === 0 ? 0 : ++dosed}`)),
    repeated: Array.from(dose, (value, i) => value !== 0 && dose.indexOf(value) < i),
    dose,
    ln_lx: column(l, "gross"),
    ln_lx_bg: column(l, "background"),
    net_ln_lx: column(l, "net"),
    net_ln_lx_error: column(l, "error"),
    tn_tx: column(t, "gross"),
    tn_tx_bg: column(t, "background"),
    net_tn_tx: column(t, "net"),
    net_tn_tx_error: column(t, "error"),
    lx_tx: column(corrected, "ratio"),
    lx_tx_error: column(corrected, "error"),
  };
}

/** For each repeated cycle, its Lx/Tx over that of the first cycle with the same dose. */
export function recyclingRatios({ dose, repeated, lx_tx }: LxTxTable): Float64Array {
  return lx_tx.map((ratio, i) => ratio / lx_tx[dose.indexOf(dose[i])]).filter((_, i) => repeated[i]);
}

/** For each later cycle of dose 0, its Lx/Tx over the natural one. */
export function recuperationRates({ dose, lx_tx }: LxTxTable): Float64Array {
  return lx_tx.map((ratio) => ratio / lx_tx[0]).filter((_, i) => i > 0 && dose[i] === 0);
}
