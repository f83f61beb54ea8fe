import { expect, it } from "vitest";
import { createAdm } from "../../../src/adm/index.ts";
import { foreignShares } from "../../../src/coupling/virtual-core/supply.ts";

it("mixes in more specimens where the zone reaches condensed beds, below a sample or above it", () => {
  // A metre holds 2 units of time below 4 m, 1 up to 10 m, and 3 above.
  const adm = createAdm({ t: [0, 8, 14, 26], h: [0, 4, 10, 14] });
  const shares = foreignShares(adm, [8.5, 6.5, 4.5], 0.5, { supply: "time", sample_width: 1, bioturb_zone_depth: 3 });
  // The other 2 m of each zone hold 1.25, 1 and 1.5 units a metre, and the sample 1.
  expect(shares).toEqual([1.25 / 2.25, 0.5, 1.5 / 2.5].map((share) => expect.closeTo(share, 7)));
});
