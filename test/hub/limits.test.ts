import { once } from "node:events";
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { checkQueue, limitsOf } from "../../src/hub/limits.ts";
import { findOperation } from "../../src/operations/runtime/find.ts";
import { connect, LONG_JOB, serve } from "./client.ts";

const x = { kind: "adm", t: [0, 1], h: [0, 2] };
let hub: Awaited<ReturnType<typeof serve>>;
let bystander: Awaited<ReturnType<typeof connect>>;

beforeAll(async () => {
  hub = await serve(..."--threads 1 --max-message 1 --max-result 1 --max-queue 8 --max-connections 4".split(" "));
  bystander = await connect(hub.url);
});
afterAll(() => hub.stop());

/** The hub may learn a moment after us that an earlier connection has closed. */
async function join() {
  const client = await vi.waitFor(() => connect(hub.url), { timeout: 20_000 });
  onTestFinished(() => client.socket.terminate());
  return client;
}

async function expectServing() {
  expect((await bystander.request("adm.max_height", { x })).result).toBe(2);
  expect(hub.stderr()).toBe("");
}

const refusal = (text: string) => ({ code: -32602, message: expect.stringContaining(text) });

it.each([
  ["garbage", Buffer.from("c1ff00", "hex")],
  ["a cut frame", Buffer.from("dfffffffffa1", "hex")],
  ["an extension type", Buffer.from("81a26964d6ff00000000", "hex")],
  ["deep lists", Buffer.alloc(100_000, 0x91)],
  ["deep JSON", "[".repeat(100_000)],
  ["long JSON that is cut", `{"id":1,"params":[${"1,".repeat(50_000)}`],
  [
    "an id of ten million empty rows",
    Buffer.from("\x81\xa2id\x83\xa5dtype\xa4bool\xa5shape\x92\xce\x00\x98\x96\x80\x00\xa4data\xc4\x00", "latin1"),
  ],
])("answers %s with a parse error", async (_, frame) => {
  const client = await join();
  client.socket.send(frame);
  expect((await client.next("reply null")).error.code).toBe(-32700);
  await expectServing();
});

it("refuses an array whose shape and bytes disagree", async () => {
  const client = await join();
  const head = "\x84\xa7jsonrpc\xa32.0\xa2id\x01\xa6method\xaeadm.get_height\xa6params\x81\xa1t";
  client.socket.send(Buffer.from(`${head}\x83\xa5dtype\xa5int32\xa5shape\x91\x09\xa4data\xc4\x01a`, "latin1"));
  expect((await client.next("reply 1")).error).toMatchObject(refusal("has 36 bytes, but data holds 1"));
});

it("closes the connection on a message past the limit, before the rest of it has come", async () => {
  const { socket } = await join();
  socket.send(Buffer.alloc(2 ** 20 + 1), { fin: false });
  expect((await once(socket, "close"))[0]).toBe(1009);
  await expectServing();
});

it.each(["json", "msgpack"])("in %s takes a long list, and refuses one of too many values", async (encoding) => {
  const client = await join();
  const heights = (count) => client.request("adm.get_height", { x, t: Array(count).fill(1) }, { encoding });
  expect([...(await heights(60_000)).result]).toEqual(Array(60_000).fill(2));
  expect((await heights(70_000)).error).toMatchObject(refusal("--max-message"));
  client.send({ params: Array(70_000).fill(1), id: "too late to be found" }, encoding);
  expect((await once(client.socket, "close"))[0]).toBe(1009);
});

it.each([
  ["msgpack", 140_000],
  ["json", 100_000],
])("in %s refuses a result of %i numbers", async (encoding, n) => {
  const events = (n) => bystander.request("paleo.p3", { rate: 1, from: 0, to: 1, n }, { encoding });
  expect((await events(n)).error).toMatchObject(refusal("--max-result"));
  expect((await events(n / 4)).result).toHaveLength(n / 4);
});

it.each([
  ["paleo.p3", { rate: 1e12 }],
  ["paleo.p3", { n: 1e12 }],
  ["platform.step_ca", { steps: 1e12 }],
  [LONG_JOB[0], { n_samples_sim: 1e12 }],
])("refuses %s with %j", async (method, huge) => {
  const { error } = await bystander.request(method, { ...findOperation(method).example, ...huge });
  expect(error).toMatchObject(refusal(Object.keys(huge)[0]));
});

it("refuses a connection too many, and takes one again when another has left", async () => {
  const [first] = [await join(), await join(), await join()];
  await expect(connect(hub.url)).rejects.toThrow("503");
  first.socket.close();
  await join();
});

it("refuses a request past a full queue, by count or by bytes, yet still describes itself and cancels", async () => {
  const client = await join();
  const t = new Float64Array(120_000);
  const long = client.request(...LONG_JOB, { id: "long" });
  const waiting = [1, 2, 3, 4].map(() => client.request("adm.get_height", { x, t }));
  expect((await client.request("adm.get_height", { x, t })).error).toMatchObject(refusal("4 MiB of requests"));
  waiting.push(...[1, 2, 3].map(() => client.request("adm.merge_adm_to_multiadm", { adms: [x] })));
  expect((await client.request("adm.max_height", { x })).error).toMatchObject(refusal("--max-queue"));
  expect((await client.request("rpc.discover")).result.methods.length).toBeGreaterThan(100);
  client.send({ method: "$/cancel", params: { id: "long" } });
  expect((await long).error.code).toBe(-32800);
  expect((await Promise.all(waiting)).filter(({ error }) => error)).toEqual([]);
  expect((await client.request("adm.get_height", { x, t })).result).toHaveLength(t.length);
});

it("serves another client before the rest of one client's queue", async () => {
  const [greedy, modest] = [await join(), await join()];
  for (const id of [1, 2, 3, 4, 5]) greedy.send({ id, method: LONG_JOB[0], params: LONG_JOB[1] });
  await greedy.next("$/progress");
  let isSecondDone = false;
  greedy.socket.on("reply 2", () => {
    isSecondDone = true;
  });
  const answer = modest.request("adm.max_height", { x });
  await modest.request("rpc.discover");
  greedy.send({ method: "$/cancel", params: { id: 1 } });
  expect([(await answer).result, isSecondDone]).toEqual([2, false]);
});

it("sets a private hub no limit on its queue, unless it is asked to", () => {
  expect(() => checkQueue(1e6, 1e11, limitsOf({}, false))).not.toThrow();
  expect(() => checkQueue(3, 0, limitsOf({ maxQueue: 2 }, false))).toThrow("--max-queue");
});
