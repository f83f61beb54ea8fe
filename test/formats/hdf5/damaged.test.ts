import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { expect, it } from "vitest";
import { readHdf5 } from "../../../src/formats/hdf5/reader.ts";
import { call } from "../../../src/operations/runtime/call.ts";
import { h5py, hasH5py } from "../../h5py.ts";
import { scratch } from "../../scratch.ts";

const GOOD = path.join(import.meta.dirname, "../../fixtures/formats/h5py/table.h5");

function damaged(change: (bytes: Buffer) => unknown): string {
  const bytes = fs.readFileSync(GOOD);
  change(bytes);
  return path.join(scratch({ "bad.h5": bytes }), "bad.h5");
}

async function expectRefusal(file, object) {
  // A test's own timeout cannot stop a loop that never yields; that of `vm` can.
  const reading = readHdf5(file, (reader) => {
    const run = () => (object === "/name" ? reader.readTexts(object) : reader.read(object));
    return vm.runInNewContext("run()", { run }, { timeout: 60_000 });
  });
  await expect(reading).rejects.toThrow(`bad.h5, ${object}: is damaged`);
  const { table, units } = await call("table.read", { path: GOOD });
  expect([table.count[99], table.height[99], table.name[99], table.zone[99], units]).toEqual([
    99,
    12.375,
    "récif 99",
    "bb",
    { time: "Myr" },
  ]);
}

it("refuses a heap of texts on which HDF5 would loop for ever", async () => {
  const file = damaged((bytes) => bytes.fill(0, bytes.indexOf("GCOL") + 16, bytes.indexOf("GCOL") + 32));
  await expectRefusal(file, "/name");
});

it("refuses a text that claims a gigabyte", async () => {
  const file = damaged((bytes) => {
    // A text is stored as its length and the address of its heap.
    const reference = Buffer.alloc(12);
    reference.writeUInt32LE(Buffer.byteLength("récif 10"));
    reference.writeUInt32LE(bytes.indexOf("GCOL"), 4);
    bytes[bytes.indexOf(reference) + 3] = 0x40;
  });
  await expectRefusal(file, "/name");
});

it("refuses an index whose damaged key would hide a chunk", async () => {
  // The second key of the first leaf: its offset 1 becomes 5.
  await expectRefusal(
    damaged((bytes) => bytes.writeUInt8(5, bytes.indexOf("TREE\x01\x00") + 24 + 32 + 8)),
    "/count",
  );
});

it("leaves no file open after a failure", async (context) => {
  context.skip(!fs.existsSync("/proc/self/fd"));
  const file = damaged((bytes) => bytes.fill(0, bytes.indexOf("GCOL") + 16, bytes.indexOf("GCOL") + 32));
  await expect(call("table.read", { path: file })).rejects.toThrow("is damaged");
  const links = fs.readdirSync("/proc/self/fd").map((fd) => `/proc/self/fd/${fd}`);
  expect(links.filter((link) => fs.existsSync(link) && fs.readlinkSync(link) === file)).toEqual([]);
});

it.runIf(hasH5py)(
  "reads a table beside a name in Latin-1, and text in either encoding that is marked as ASCII",
  async () => {
    const directory = scratch();
    h5py(
      `
with h5py.File("a.h5", "w") as f:
    f.create_group(b"\\xb5m")
    f["name"] = [b"r\\xe9cif", b"r\\xc3\\xa9cif"]`,
      directory,
    );
    expect((await call("table.read", { path: "a.h5" }, { directory })).table).toEqual({ name: ["récif", "récif"] });
  },
);

it.runIf(hasH5py)("refuses sizes that the file cannot hold, but not those that compression explains", async () => {
  const directory = scratch();
  h5py(
    `
with h5py.File("a.h5", "w") as f:
    f.create_dataset("long/x", (10**8,), "f8", chunks=(1000,))
    f.create_dataset("chunk/x", (2,), "f8", chunks=(4 * 10**8,), maxshape=(None,))
    f.create_dataset("text/x", (2,), "S1000000000")
    for i in range(20): f.create_dataset(f"wide/x{i}", (10**7,), "f8")
with h5py.File("b.h5", "w") as f:
    f.create_dataset("x", data=np.full(2 * 10**7, 7, "u1"), chunks=(10**6,), compression="gzip")`,
    directory,
  );
  for (const sheet of ["long", "chunk", "text", "wide"])
    await expect(call("table.read", { path: "a.h5", sheet }, { directory })).rejects.toThrow("more than a file of");
  const { x } = (await call("table.read", { path: "b.h5" }, { directory })).table;
  expect([x.length, x[0], x[10_000_001], x.at(-1)]).toEqual([2e7, 7, 7, 7]);
});
