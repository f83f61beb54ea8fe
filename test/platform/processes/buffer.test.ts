import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { plainEngine } from "../../../src/platform/kernels/kernels.ts";
import { SedimentBuffer } from "../../../src/platform/processes/bed/buffer.ts";

function stack(layers, physics = "carbokitten") {
  const buffer = new SedimentBuffer({ plane: 1, facies: 2, layers, resolution: 1, physics }, plainEngine(0).arena);
  return {
    push: (...parcel) => buffer.push(0, Float64Array.from(parcel)),
    pop(amount) {
      const taken = new Float64Array(2);
      buffer.pop(0, Float64Array.of(amount), taken);
      return [...taken];
    },
    layers: () => Array.from({ length: layers }, (_, layer) => [0, 1].map((f) => buffer.amount(0, layer, f))).flat(),
  };
}

describe("the sediment buffer", () => {
  it("mixes a parcel into the top layer and stacks the rest", () => {
    const buffer = stack(4);
    buffer.push(0.5, 0);
    buffer.push(0, 1.75);
    expect(buffer.layers()).toEqual([0, 0.25, 0, 1, 0.5, 0.5, 0, 0]);
    expect(buffer.pop(1.75)).toEqual([0.25, 1.5]);
  });

  it("gives every layer the make-up of a parcel thicker than all of them", () => {
    const buffer = stack(2);
    buffer.push(6, 2);
    expect(buffer.layers()).toEqual([0.75, 0.25, 0.75, 0.25]);
    expect(buffer.pop(9)).toEqual([1.5, 0.5]);
  });

  it("forgets its deepest layer on a pop in CarboKitten's physics, and then runs out", () => {
    const buffer = stack(3);
    buffer.push(1, 0);
    buffer.push(0, 1.5);
    expect(buffer.pop(1)).toEqual([0, 1]);
    expect(buffer.pop(5)).toEqual([0, 0.5]);
  });

  it("keeps that layer in the corrected physics, where it stands for all beneath it", () => {
    const buffer = stack(3, "corrected");
    buffer.push(9, 0);
    buffer.push(0, 1.5);
    expect(buffer.pop(1)).toEqual([0, 1]);
    expect(buffer.pop(7)).toEqual([6.5, 0.5]);
  });

  it("always gives what is asked of it in the corrected physics", () => {
    const amount = fc.integer({ min: 0, max: 700 }).map((n) => n / 100);
    const moves = fc.array(fc.tuple(amount, amount, amount), { maxLength: 30 });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 6 }), moves, (layers, moves) => {
        const buffer = stack(layers, "corrected");
        let height = 0;
        for (const [first, second, wanted] of moves) {
          buffer.push(first / 4, second);
          height += first / 4 + second;
          const asked = Math.min(height, wanted);
          height -= asked;
          const taken = buffer.pop(asked);
          expect(taken[0] + taken[1]).toBeCloseTo(asked, 11);
          expect(Math.min(...taken, ...buffer.layers())).toBeGreaterThanOrEqual(0);
        }
      }),
    );
  });
});
