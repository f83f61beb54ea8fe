/** Where the sediment of a run has gone, as volumes in m³. `initial + produced` equals the sum of the others. */
export interface Budget {
  readonly initial: number;
  readonly produced: number;
  /** All that lies on the initial topography now. */
  readonly deposited: number;
  /** Loose in the active layer. */
  readonly in_transit: number;
  /** Negative if waves brought in more than they took out. */
  readonly lost_at_edges: number;
  /** Through a `disintegration_transfer` whose columns do not sum to 1. */
  readonly lost_in_transfer: number;
  readonly denuded: number;
  /** Positive if sediment vanished, negative if it arose from nothing. */
  readonly unexplained: number;
}

export const TOTALS = ["initial", "produced", "lost_at_edges", "lost_in_transfer", "denuded"] as const;

export type Totals = Record<(typeof TOTALS)[number], number>;

/** The running totals behind a budget, as thicknesses summed over cells. */
export class Ledger implements Totals {
  initial = 0;
  produced = 0;
  lost_at_edges = 0;
  lost_in_transfer = 0;
  denuded = 0;

  /** All that has been put into the model, other than by waves. */
  get supplied(): number {
    return this.initial + this.produced + Math.max(0, -this.lost_in_transfer);
  }

  balance(deposited: number, inTransit: number, cellArea: number): Budget {
    const lost = this.lost_at_edges + this.lost_in_transfer + this.denuded;
    return {
      initial: this.initial * cellArea,
      produced: this.produced * cellArea,
      deposited: deposited * cellArea,
      in_transit: inTransit * cellArea,
      lost_at_edges: this.lost_at_edges * cellArea,
      lost_in_transfer: this.lost_in_transfer * cellArea,
      denuded: this.denuded * cellArea,
      unexplained: (this.initial + this.produced - deposited - inTransit - lost) * cellArea,
    };
  }
}

const TOLERATED = 0.01;

/** Null if the budget closes to within 1 %. */
export function imbalanceWarning({ initial, produced, unexplained }: Budget): string | null {
  const share = Math.abs(unexplained) / (initial + produced);
  if (!(share > TOLERATED)) return null;
  return (
    `The sediment budget does not close: ${Number((100 * share).toPrecision(3))} % of the sediment supplied ` +
    `${unexplained > 0 ? "vanished" : "arose from nothing"}. CarboKitten's transport and buffer do not conserve ` +
    'sediment; physics "corrected" does.'
  );
}
