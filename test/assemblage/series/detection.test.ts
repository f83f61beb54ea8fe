import { expect, it } from "vitest";
import { scoreDetection } from "../../../src/assemblage/index.ts";
import { zeros } from "../../../src/base/index.ts";

// Three events: the first was sampled twice, the second once, and the third fell between samples.
const sim_record = {
  sample_properties: { event_id: [Number.NaN, 2, 1, 1], score_dca1_recovered: [9, 0.5, 1, 2] },
  sim_gradient_change_out: { event_start_end_times: zeros(3, 2) },
};

it("counts an event once, and neither a stray background sample nor an unsampled event", () => {
  expect(scoreDetection({ sim_record, bg_upper_envelope: 0.5 })).toEqual({
    detected: 1 / 3,
    event_samples: 3,
    max_score: 2,
    min_score: 0.5,
  });
});

it("detects an excursion downwards", () => {
  expect(scoreDetection({ sim_record, bg_lower_envelope: 1.5 }).detected).toBe(2 / 3);
});
