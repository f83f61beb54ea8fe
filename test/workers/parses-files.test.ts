import { expect, it } from "vitest";
import { encodeFrame, outlineFrame } from "../../src/formats/wire/index.ts";
import { runModel } from "../../src/operations/platform/run-model.ts";
import { parsesFiles } from "../../src/workers/readers.ts";

const long = { sea_level: new Float64Array(20_000) };

it.each(["json", "msgpack"])("sends a run to a reader's process only if it may read a file (%s)", (encoding) => {
  const goesToReader = (params) => {
    const frame = encodeFrame({ params }, encoding);
    return parsesFiles(runModel, frame, outlineFrame(frame).member);
  };
  expect([{ state: "a.h5" }, { input: long, state: "a.h5" }].map(goesToReader)).toEqual([true, true]);
  expect([{ path: "a.h5" }, { state: { step: 1 } }, { input: long }].map(goesToReader)).toEqual([false, false, false]);
});
