import { quantity } from "../../parameters/index.ts";
import { bed } from "../bed/process.ts";
import { defineProcess } from "../process.ts";
import { spikeWatch } from "../transport/spike-watch.ts";
import { settlingShare } from "./settle.ts";

/** A share of the active layer settles, and becomes part of the bed. */
export const lithification = defineProcess({
  name: "lithification",
  parameters: {
    lithification_time: {
      type: quantity("Myr", "more than 0"),
      default: null,
      help: "The half-life of loose sediment; by default all of it settles in every step.",
    },
  },
  facies: {},
  start(work, { lithification_time }) {
    const { setup, kernels, relief, active_layer, deposition } = work;
    const { buffer } = work.partOf(bed);
    const share = settlingShare(setup.time.dt, lithification_time);
    const watch = setup.physics === "corrected" ? spikeWatch(work) : null;
    return {
      stage(step) {
        kernels.settle(active_layer.all, share, deposition.all, relief.height);
        kernels.pushAll(buffer, deposition.all);
        watch?.(step);
      },
    };
  },
});
