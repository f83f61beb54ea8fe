import { InputError } from "../../base/index.ts";
import type { LxTxTable } from "./cycles.ts";

/** Limits in per cent. Defaults: {@link REJECTION_DEFAULTS}. */
export interface RejectionCriteria {
  readonly recycling_ratio?: number | null;
  readonly recuperation_rate?: number | null;
  readonly testdose_error?: number | null;
  readonly palaeodose_error?: number | null;
  /** Whether a dose above the largest regeneration dose fails. */
  readonly exceed_max_regpoint?: boolean | null;
}

export const REJECTION_DEFAULTS = {
  recycling_ratio: 10,
  recuperation_rate: 10,
  testdose_error: 10,
  palaeodose_error: 10,
  exceed_max_regpoint: true,
} as const;

interface Findings {
  readonly de: number;
  readonly de_error: number;
  readonly lx_tx_table: LxTxTable;
  readonly recycling_ratio: Float64Array;
  readonly recuperation_rate: Float64Array;
}

/** Checks the criteria, and gives the test of whether an aliquot fails any of them. */
export function rejectionTest(criteria: RejectionCriteria): (findings: Findings) => boolean {
  const limit = (name: Exclude<keyof RejectionCriteria, "exceed_max_regpoint">): number => {
    const percent = criteria[name] ?? REJECTION_DEFAULTS[name];
    if (percent >= 0) return percent / 100;
    throw new InputError(`rejection_criteria.${name}`, `must be 0 per cent or more, but is ${percent}`);
  };
  const recycling = limit("recycling_ratio");
  const recuperation = limit("recuperation_rate");
  const testDose = limit("testdose_error");
  const palaeodose = limit("palaeodose_error");
  const failsBeyond = (criteria.exceed_max_regpoint ?? REJECTION_DEFAULTS.exceed_max_regpoint) !== false;
  return ({ de, de_error, lx_tx_table: table, recycling_ratio, recuperation_rate }) =>
    recycling_ratio.some((ratio) => Math.abs(ratio - 1) > recycling) ||
    recuperation_rate.some((rate) => rate > recuperation) ||
    table.net_tn_tx_error[0] / table.net_tn_tx[0] > testDose ||
    !(de_error / Math.abs(de) <= palaeodose) ||
    (failsBeyond && table.dose.every((dose) => de > dose));
}
