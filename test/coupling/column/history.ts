export const NAMES = ["reef", "mud"];

/** A record a Myr. `sea` is the sea level over the basement at each step, for records of several steps. */
export function historyOf({ thickness, depth, laid, left = laid, steps = 1, sea = [] }) {
  return {
    time: Float64Array.from(thickness.keys()),
    sediment_thickness: Float64Array.from(thickness),
    water_depth: Float64Array.from(depth),
    deposition: laid.map((series) => Float64Array.from(series)),
    stratigraphic_column: left.map((series) => Float64Array.from(series)),
    steps,
    rise: (record, step) => (step === 0 ? 0 : sea[record * steps + step] - sea[record * steps]),
  };
}

/** All that is gained is reef. */
export function pile(changes) {
  const thickness = [0];
  for (const change of changes) thickness.push(Math.max(0, thickness.at(-1) + change));
  const gains = thickness.map((h, r) => Math.max(0, h - (thickness[r - 1] ?? 0)));
  return { thickness, laid: [gains, gains.map(() => 0)] };
}
