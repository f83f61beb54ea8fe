import { checkCount, checkSize, type Monitor } from "../../base/index.ts";
import { randomStream, type Seeded } from "../../numerics/index.ts";
import { checkTableSize, MOST_REMEMBERED_SPECIMENS } from "../limits.ts";
import { pickSamples } from "./pick-samples.ts";
import type { SampleLayout } from "./sample-layout.ts";
import { type Burial, SlotDeposit } from "./slot-deposit.ts";

type Pools = Pick<SampleLayout, "pools" | "foreignShare">;

/** What a remembered step costs besides its weights, in numbers. */
const STEP_OVERHEAD = 20;

/** The most steps that one sample reaches, and the most samples whose specimens are remembered at once. */
function widestReach({ pools }: Pools): { steps: number; samples: number } {
  const reaches = pools.map(({ own, foreign }) => [...own, ...foreign].flat());
  const widest = { steps: 0, samples: 0 };
  let first = 0;
  for (const [i, edges] of reaches.entries()) {
    const from = Math.min(...edges);
    while (first < i && Math.max(...reaches[first]) <= from) first++;
    widest.steps = Math.max(widest.steps, Math.max(...edges) - from);
    widest.samples = Math.max(widest.samples, i - first + 1);
  }
  return widest;
}

interface Picking extends Seeded {
  readonly n_specimens: number;
}

/** The deposit of a burial, if it can remember what the layout's samples share. */
export function depositFor(burial: Burial, layout: Pools, { n_specimens, seed }: Picking): SlotDeposit {
  checkCount("n_specimens", n_specimens, MOST_REMEMBERED_SPECIMENS);
  const { steps, samples } = widestReach(layout);
  const remembered = samples * n_specimens;
  checkSize("n_specimens", remembered, MOST_REMEMBERED_SPECIMENS, "specimens in overlapping samples", "Pick fewer.");
  checkTableSize("the time steps mixed into one sample", steps, burial.species.length + STEP_OVERHEAD);
  return new SlotDeposit(burial, randomStream(seed, "picking"));
}

/** Row-major counts of samples from a burial, picked without building its communities. */
export function pickBuried(burial: Burial, layout: Pools, picking: Picking, monitor: Monitor): Float64Array {
  return pickSamples(depositFor(burial, layout, picking), layout, picking.n_specimens, monitor);
}
