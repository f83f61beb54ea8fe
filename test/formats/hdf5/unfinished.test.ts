import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { readHdf5 } from "../../../src/formats/hdf5/reader.ts";
import { call } from "../../../src/operations/runtime/call.ts";
import { stratahub } from "../../command.ts";
import { h5py, hasH5py, PYTHON, withH5py } from "../../h5py.ts";
import { scratch } from "../../scratch.ts";

const fixture = (name) => path.join(import.meta.dirname, "../../fixtures/formats", name);

async function warningsOf(operation, params) {
  const warnings = [];
  await call(operation, params, { warn: (message) => warnings.push(message) });
  return warnings;
}

it("refuses a file that changes while it is read", async () => {
  const file = path.join(scratch({ "a.h5": fs.readFileSync(fixture("table-1.h5")) }), "a.h5");
  const reading = readHdf5(file, (reader) => [reader.read("/t"), fs.appendFileSync(file, "more")]);
  await expect(reading).rejects.toThrow("a.h5: changed while it was read");
});

it("does not warn of the erosion that a model without it never writes, nor of zeros that we leave out", async () => {
  for (const name of ["carbokitten-0.6.1.h5", "platform-1.h5", "platform-1-checksums.h5"])
    expect(await warningsOf("platform.read_volume", { path: fixture(name) })).toEqual([]);
});

describe.runIf(hasH5py)("with h5py", () => {
  it("says that a file is being written, whether flushed, shared or left by a killed writer", async () => {
    const folder = scratch();
    const script = `
files = {name: h5py.File(name + ".h5", "w", libver=None if "old" in name else "latest")
         for name in ["old", "old-flushed", "new", "new-flushed", "swmr", "closed"]}
for name, f in files.items():
    f["x"] = [1.0, 2.0]
    if "flushed" in name: f.flush()
files["swmr"].swmr_mode = True
files["closed"].close()
reading = h5py.File("closed.h5", "r")
print(flush=True)
sys.stdin.read()`;
    const writer = spawn(PYTHON, withH5py(script), { cwd: folder, stdio: ["pipe", "pipe", "inherit"] });
    onTestFinished(() => void writer.kill());
    await once(writer.stdout, "data");
    const read = (name) => call("table.read", { path: path.join(folder, `${name}.h5`) });
    const open = ["old", "old-flushed", "new", "new-flushed", "swmr"];
    for (const name of open) await expect(read(name)).rejects.toThrow(`${name}.h5: is still being written`);
    if (fs.existsSync("/proc/locks")) await expect(read("old")).rejects.toThrow("wait until that has closed it");
    expect([...(await read("closed")).table.x]).toEqual([1, 2]);

    writer.kill("SIGKILL");
    await once(writer, "exit");
    for (const name of open) await expect(read(name)).rejects.toThrow("or that program ended without closing it");
  });

  it("names the first step that an interrupted run never wrote, with either index of chunks", async () => {
    const directory = scratch({ "whole.h5": fs.readFileSync(fixture("carbokitten-0.6.1.h5")) });
    h5py(
      `
for libver in ["earliest", "latest"]:
    with h5py.File("whole.h5") as whole, h5py.File(libver + ".h5", "w", libver=libver) as f:
        whole.copy("input", f)
        f.create_group("full").attrs.update(whole["full"].attrs)
        for name, data in whole["full"].items():
            f["full"].create_dataset(name, data.shape, "f8", chunks=data.chunks, compression="gzip")[:13] = data[:13]`,
      directory,
    );
    const expected = [expect.stringContaining('from step 13 on, records of "full" were never written')];
    for (const name of ["earliest.h5", "latest.h5"]) {
      const file = path.join(directory, name);
      expect(await warningsOf("platform.read_volume", { path: file, fields: ["deposition"] })).toEqual(expected);
      expect(await warningsOf("adm.read", { path: file, locations: [[1, 1]] })).toEqual(expected);
      expect(await warningsOf("platform.convert_run", { path: file, to: `${file}.arrow` })).toEqual(expected);
    }
    expect(stratahub(["convert", "latest.h5", "copy.h5"], directory).status).toBe(0);
    expect(await warningsOf("adm.read", { path: path.join(directory, "copy.h5"), locations: [[1, 1]] })).toEqual(
      expected,
    );
  });

  it("reads a sparse column as its fill value, and says where the gaps begin", async () => {
    const directory = scratch();
    h5py(
      `
for libver in ["earliest", "latest"]:
    with h5py.File(libver + ".h5", "w", libver=libver, userblock_size=512) as f:
        f.create_dataset("whole", data=np.ones(5000), chunks=(2,))
        f.create_dataset("holed", (5000,), "f8", chunks=(2,), fillvalue=-1)
        f["holed"][:2500] = f["holed"][4990:] = 3
        f.create_dataset("none", (5000,), "f8")`,
      directory,
    );
    for (const name of ["earliest.h5", "latest.h5"]) {
      const warnings = [];
      const { table } = await call("table.read", { path: name }, { directory, warn: (text) => warnings.push(text) });
      expect([table.holed[2499], table.holed[2500], table.holed[4999], table.none[0]]).toEqual([3, -1, 3, 0]);
      expect(warnings).toEqual([
        expect.stringContaining("/holed: from index 2501 on"),
        expect.stringContaining("/none: from index 1 on"),
      ]);
    }
  });
});
