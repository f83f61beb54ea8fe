/** Production in the water column, g = gₘ·∫₀ʷ L(I, z) dz in m/Myr, tabulated as CarboKitten does. */

/** How growth answers to light: L(I, w) = tanh(I e^(−k·w) / Iₖ) under water, and 0 elsewhere. */
export interface LightResponse {
  /** gₘ: in m/Myr for a benthic facies, in 1/Myr for a pelagic one. */
  readonly maximum_growth_rate: number;
  /** k, in 1/m. */
  readonly extinction_coefficient: number;
  /** Iₖ, in W/m². */
  readonly saturation_intensity: number;
  /** L is 0 unless `wetness · w > 0`. It is k in CarboKitten's physics, where clear water grows nothing, and otherwise 1. */
  readonly wetness: number;
}

/** gₘ·∫₀ʷ L dz at equally spaced depths from 0, for equally spaced insolations. Its end intervals continue beyond it. */
export interface PelagicTable {
  readonly depths: number;
  readonly depth_step: number;
  /** Fills `row` with the rates at the `depths` nodes under this insolation, in m/Myr. */
  fillRow(insolation: number, row: Float64Array): void;
}

export interface PelagicAxes {
  readonly depths: number;
  /** m */
  readonly greatest_depth: number;
  /** 1 if the insolation never changes. */
  readonly insolations: number;
  /** W/m² */
  readonly least_insolation: number;
  readonly greatest_insolation: number;
}

/** Three-point Gauss–Legendre over a panel this many extinction lengths thick is right to about 10⁻¹¹. */
const PANEL = 0.1;
const NODE = Math.sqrt(0.6) / 2;
/** Below this optical depth no light is left that a double could add to the integral. */
const DARKNESS = 100;

/** ∫ tanh(light · e^(−k·z)) dz from `top` to `bottom`. */
function integral(light: number, k: number, top: number, bottom: number): number {
  const thickness = Math.min(bottom, DARKNESS / k) - top;
  if (thickness <= 0) return 0;
  const panels = Math.max(1, Math.ceil((k * thickness) / PANEL));
  const h = thickness / panels;
  const response = (z: number): number => Math.tanh(light * Math.exp(-k * z));
  let sum = 0;
  for (let panel = 0; panel < panels; panel++) {
    const middle = top + (panel + 0.5) * h;
    sum += 5 * response(middle - NODE * h) + 8 * response(middle) + 5 * response(middle + NODE * h);
  }
  return (sum * h) / 18;
}

/** The interval, of `nodes` − 1, that holds a position or is nearest to it. */
function intervalAt(position: number, nodes: number): number {
  return Math.max(0, Math.min(nodes - 2, Math.floor(position)));
}

/** The table, and its bilinear reading. A row is computed when it is first needed. */
export function tabulatePelagic(
  response: LightResponse,
  axes: PelagicAxes,
): { table: PelagicTable; rate: (insolation: number, depth: number) => number } {
  const { maximum_growth_rate, extinction_coefficient: k, saturation_intensity, wetness } = response;
  const { depths, insolations, least_insolation } = axes;
  const depth_step = axes.greatest_depth / (depths - 1);
  const insolationStep = insolations > 1 ? (axes.greatest_insolation - least_insolation) / (insolations - 1) : 0;
  const rows = new Map<number, Float64Array>();

  function rowAt(index: number): Float64Array {
    const known = rows.get(index);
    if (known) return known;
    const row = new Float64Array(depths);
    const light = (least_insolation + index * insolationStep) / saturation_intensity;
    for (let node = 1; node < depths && wetness > 0; node++) {
      row[node] = row[node - 1] + maximum_growth_rate * integral(light, k, (node - 1) * depth_step, node * depth_step);
    }
    rows.set(index, row);
    return row;
  }

  function fillRow(insolation: number, row: Float64Array): void {
    const position = insolations > 1 ? (insolation - least_insolation) / insolationStep : 0;
    const index = intervalAt(position, insolations);
    const [dimmer, brighter] = [rowAt(index), rowAt(Math.min(index + 1, insolations - 1))];
    const share = position - index;
    for (let node = 0; node < depths; node++) row[node] = dimmer[node] + share * (brighter[node] - dimmer[node]);
  }

  const current = new Float64Array(depths);
  let currentInsolation = Number.NaN;
  function rate(insolation: number, depth: number): number {
    if (insolation !== currentInsolation) fillRow(insolation, current);
    currentInsolation = insolation;
    const position = depth / depth_step;
    const node = intervalAt(position, depths);
    return current[node] + (position - node) * (current[node + 1] - current[node]);
  }

  return { table: { depths, depth_step, fillRow }, rate };
}
