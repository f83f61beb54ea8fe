import { defineProcess } from "../processes/process.ts";

/**
 * What users' stages add and erode. The processes overwrite the fluxes of a step as they go, so this is kept apart
 * until all have acted, and then joins the records.
 */
export const ownFluxes = defineProcess({
  name: "own fluxes",
  parameters: {},
  facies: {},
  bytes: ({ plane }, facies) => 8 * plane * 3 * facies,
  start({ kernels, production, disintegration, byFacies }) {
    const [added, eroded, removed] = [byFacies(), byFacies().all, byFacies().all];
    return {
      added,
      eroded,
      /** Room for what one erosion takes. */
      removed,
      stage() {
        kernels.addScaled(production.all, added.all, 1);
        kernels.addScaled(disintegration.all, eroded, 1);
        added.all.fill(0);
        eroded.fill(0);
      },
    };
  },
});
