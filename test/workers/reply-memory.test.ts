import { expect, it } from "vitest";
import { decodeFrame, encodeFrame } from "../../src/formats/wire/index.ts";
import { doJob } from "../../src/workers/do-job.ts";

it.each([
  ["adm.get_height", true],
  ["adm.is_destructive", false],
])("writes the reply to %s over the request only if it keeps nothing (%s)", async (method, keepsNothing) => {
  const params = { x: { kind: "adm", t: [0, 1], h: [0, 2] }, t: new Float64Array(40_000).fill(0.5) };
  const request = { ...encodeFrame({ id: 1, method, params }, "msgpack"), movable: true };
  const head = (): string => Buffer.from(request.bytes.buffer, 0, 16).toString("hex");
  const before = head();
  const job = { request, place: { directory: "." }, maySplit: false, mostResultBytes: Infinity };
  const { reply } = await doJob(job, () => {});
  expect([...new Set(decodeFrame(reply)("result"))]).toEqual([keepsNothing ? 1 : false]);
  expect(head() !== before).toBe(keepsNothing);
});
