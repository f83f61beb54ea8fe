// Usage: npx tsx bench/chronology-calibration.ts [TRIALS [WORD]]. Prints the table of docs/chronology-samplers.md.
import { calibration, TRIALS } from "../test/chronology/samplers/calibration.ts";

const trials = Number(process.argv[2] ?? 200);
console.log("| Model | χ² of the five quantities | Within the 95 % interval |\n| --- | --- | --- |");
for (const [name, trial] of Object.entries(TRIALS)) {
  if (!name.includes(process.argv[3] ?? "")) continue;
  const { chiSquares, coverage } = await calibration(trial, trials);
  console.log(`| ${name} | ${chiSquares.map((x) => x.toFixed(1)).join(", ")} | ${(100 * coverage).toFixed(1)} % |`);
}
