import { thickness } from "../../input/field.ts";
import type { ByFacies } from "../../model/grid.ts";
import { required } from "../../model/saved-fields.ts";
import type { GivenState } from "../../model/state.ts";
import { integer, quantity } from "../../parameters/index.ts";
import { defineProcess } from "../process.ts";
import { OVERFLOW_WARNING, SedimentBuffer } from "./buffer.ts";
import { restoreBuffer, saveBuffer } from "./saved.ts";

/** The rock of the platform remembers what its top is made of, for the processes that take it up again. */
export const bed = defineProcess({
  name: "bed",
  parameters: {
    sediment_buffer_size: { type: integer(1), default: 50, help: "The layers whose make-up a cell remembers." },
    depositional_resolution: {
      type: quantity("m", "more than 0"),
      default: 0.5,
      help: "The thickness of such a layer.",
    },
  },
  facies: {
    initial_sediment: {
      type: thickness,
      default: 0,
      help: "How thick it lies at the start: a constant, a matrix with a row for each x, or a shape.",
    },
  },
  bytes: ({ plane }, facies) => 8 * plane * (facies + 1),
  start(work, { sediment_buffer_size: layers, depositional_resolution: resolution, facies }) {
    const { setup, grid, arena, kernels, relief, ledger, monitor, deposition } = work;
    const shape = { plane: grid.plane, facies: facies.length, layers, resolution, physics: setup.physics };
    const buffer = new SedimentBuffer(shape, arena);
    let warned = false;

    function layDown({ all, planes }: ByFacies): void {
      kernels.pushAll(buffer, all);
      for (let f = 0; f < planes.length; f++) kernels.addScaled(relief.height, planes[f], 1);
    }

    /** Takes h = min(worn·scale, H) off every cell. `worn` then holds h, and `removed` what it was made of. */
    function takeOff(worn: Float64Array, scale: number, removed: Float64Array): void {
      const { height } = relief;
      for (let cell = 0; cell < height.length; cell++) {
        worn[cell] = Math.min(worn[cell] * scale, height[cell]);
        height[cell] -= worn[cell];
      }
      kernels.popAll(buffer, worn, removed);
    }

    function warnOfOverflow(): void {
      if (warned || !buffer.overflowed) return;
      warned = true;
      monitor.warn(OVERFLOW_WARNING);
    }

    for (const [f, { initial_sediment }] of facies.entries()) deposition.planes[f].set(initial_sediment);
    layDown(deposition);
    ledger.initial = kernels.sum(deposition.all);
    warnOfOverflow();
    return {
      buffer,
      layDown,
      takeOff,
      afterStep: warnOfOverflow,
      save: () => ({ buffer: saveBuffer(buffer, layers, grid) }),
      restore: ({ restart }: GivenState) =>
        restoreBuffer(buffer, layers, grid, required(restart?.buffer, "state.restart.buffer")),
    };
  },
});
