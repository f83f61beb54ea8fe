/** Writes the made-up dates and proxy of examples/lake.toml. */
import { writeFileSync } from "node:fs";
import { createAdm, timeAt } from "../src/adm/index.ts";
import { simulateDates } from "../src/coupling/index.ts";
import { drawNormal, randomStream } from "../src/numerics/index.ts";

const SEED = 1;
const truth = createAdm({ t: [-10200, -7000, -2500, 70], h: [-400, -300, -110, 0], t_unit: "yr", l_unit: "cm" });

const depths = [35, 80, 120, 165, 205, 250, 290, 320, 360, 395];
const error = [25, 30, 30, 35, 35, 40, 40, 45, 45, 50];
const { dates } = await simulateDates(truth, { depths, error, top_age: -70, seed: SEED });
const reworked = { depth: 165, by: 900 };
const rows = depths.map((depth, i) => {
  const age = 5 * Math.round(dates.age[i] / 5) + (depth === reworked.depth ? reworked.by : 0);
  return `lake-${i + 1},${age},${error[i]},${depth},1`;
});
writeFileSync(
  "examples/data/lake_dates.csv",
  ["labID,age,error,depth,cc", "surface,-70,2,0,0", ...rows, ""].join("\n"),
);

const random = randomStream(SEED, "proxy");
const samples = Array.from({ length: 201 }, (_, i) => {
  const age = -timeAt(truth, [-2 * i])[0];
  const value = 22 + 8 * Math.sin(age / 3200) - 12 * Math.exp(-(((age - 8200) / 120) ** 2));
  return `${2 * i},${drawNormal(random, value, 0.6).toFixed(1)}`;
});
writeFileSync("examples/data/lake_proxy.csv", ["depth [cm],organic_matter [%]", ...samples, ""].join("\n"));
