import { Readable } from "node:stream";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Receiver, Sender } from "ws";
import { gatherLargeFrames } from "../../src/hub/gather.ts";
import { packetOf, readPackets } from "../../src/workers/process/packets.ts";

const MIB = 2 ** 20;
const bytesOf = (length: number) => Buffer.alloc(length, `${length} bytes`);

/** Cuts that fall near the edges of the `parts`, where the headers are, and some anywhere. */
function cutUp(parts: Uint8Array[], cuts: number[]): Buffer[] {
  const whole = Buffer.concat(parts);
  const edges = parts.map((_, i) => parts.slice(0, i).reduce((sum, { length }) => sum + length, 0));
  const places = cuts.map((cut, i) => (i % 4 === 0 ? cut % whole.length : edges[cut % edges.length] + (cut % 15)));
  const sorted = [0, ...places.sort((a, b) => a - b), whole.length];
  return sorted
    .slice(1)
    .map((end, i) => whole.subarray(sorted[i], end))
    .filter(({ length }) => length > 0);
}

const cuts = fc.array(fc.nat(), { maxLength: 40, size: "max" });

it("hands ws the messages that were sent, however they arrive, and a large one in one piece", () => {
  const lengths = fc.array(fc.constantFrom(0, 5, 126, 70_000, MIB, MIB + 1, MIB + 3), { minLength: 1, maxLength: 5 });
  const property = fc.property(lengths, cuts, (sizes, where) => {
    const [receiver, heard, passed] = [new Receiver({ isServer: true }), [], []];
    receiver.on("message", (bytes) => heard.push(bytes));
    const connection = { readableLength: 0, push: (chunk) => passed.push(chunk.length) && receiver.write(chunk) };
    gatherLargeFrames(connection, 2 * MIB);
    const frames = sizes.flatMap((size) => Sender.frame(bytesOf(size), { fin: true, opcode: 2, mask: true }));
    for (const chunk of cutUp(frames, where)) connection.push(chunk);
    expect(heard.map((bytes, i) => bytes.equals(bytesOf(sizes[i])))).toEqual(sizes.map(() => true));
    expect(passed).toEqual(expect.arrayContaining(sizes.filter((size) => size >= MIB)));
  });
  fc.assert(property, { numRuns: 60 });
});

it("reads the packets between processes, however they arrive", () => {
  const property = fc.property(fc.array(fc.nat(40), { minLength: 1 }), cuts, (sizes, where) => {
    const [stream, heard] = [new Readable({ read() {} }), []];
    readPackets(stream, (note, body) => heard.push([note, body]));
    const sent = sizes.map((size) => [{ size, most: Infinity }, bytesOf(size)]);
    for (const chunk of cutUp(
      sent.flatMap(([note, body]) => packetOf(note, [body.subarray(0, 3), body.subarray(3)])),
      where,
    ))
      stream.emit("data", chunk);
    expect(heard).toEqual(sent);
  });
  fc.assert(property);
});
