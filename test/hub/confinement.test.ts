import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { isPosix, stratahub } from "../command.ts";
import { scratch } from "../scratch.ts";
import { connect, serve } from "./client.ts";

const PYTHON = ["python3", "/usr/bin/python3"].find((python) => spawnSync(python, ["-c", "import h5py"]).status === 0);
const hasOpenssl = spawnSync("openssl", ["version"]).status === 0;

async function start(...flags: string[]) {
  const hub = await serve("--threads", "1", ...flags);
  onTestFinished(hub.stop);
  return hub;
}

it("refuses a host other than loopback without TLS, and for a private hub", () => {
  // Were the refusal missing, the root that is not there would stop the hub before it listens.
  const flags = ["serve", "--host", "0.0.0.0", "--root", path.join(scratch(), "absent")];
  expect(stratahub(flags)).toMatchObject({ status: 2, stderr: expect.stringContaining("--tls-key, or --insecure") });
  expect(stratahub([...flags, "--insecure"]).stderr).toContain("is not a folder");
  expect(stratahub([...flags, "--insecure", "--private"]).stderr).toContain("needs a loopback --host");
});

it.runIf(hasOpenssl || process.env.CI)(
  "serves TLS, admits an allowed page only with the token, and logs no token",
  async () => {
    const folder = scratch();
    const [cert, key] = ["cert.pem", "key.pem"].map((name) => path.join(folder, name));
    const request =
      "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=hub -addext subjectAltName=IP:127.0.0.1";
    execFileSync("openssl", [...request.split(" "), "-out", cert, "-keyout", key], { stdio: "ignore" });
    const origin = "http://localhost:1";
    const hub = await start("--tls-cert", cert, "--tls-key", key, "--allow-origin", origin);
    let printed = "";
    hub.child.stdout.on("data", (text) => {
      printed += text;
    });
    const ca = fs.readFileSync(cert);
    expect(hub.url).toMatch(/^wss:/);
    const client = await connect(hub.url, { ca, origin });
    // Replies of several slices, one behind the other.
    const [x, t] = [{ kind: "adm", t: [0, 2 ** 20], h: [0, 2 ** 20] }, Float64Array.from({ length: 4e5 }, (_, i) => i)];
    for (const { result } of await Promise.all([1, 2].map(() => client.request("adm.get_height", { x, t }))))
      expect(result.length === t.length && result.every((height, i) => height === i)).toBe(true);
    await expect(connect(`${hub.url}x`, { ca, origin })).rejects.toThrow("401");
    await expect(connect(hub.url, { ca, origin: `${origin}0` })).rejects.toThrow("403");
    await expect(connect(hub.url.replace("wss", "ws"))).rejects.toThrow();
    await hub.stop();
    expect(printed + hub.stderr()).toBe("");
  },
);

it.runIf(isPosix)("refuses to read, list or write by any path that leaves the root", async () => {
  const folder = scratch({ "root/in.csv": "a\n1\n", "root-beside/out.csv": "a\n2\n" });
  const [root, beside] = ["root", "root-beside"].map((name) => path.join(folder, name));
  fs.symlinkSync(beside, path.join(root, "folder"));
  fs.symlinkSync(path.join(beside, "out.csv"), path.join(root, "link.csv"));
  const client = await connect((await start("--root", root)).url);
  const files = [
    "../root-beside/out.csv",
    path.join(beside, "out.csv"),
    "link.csv",
    "folder/out.csv",
    "folder/new/a.csv",
  ];
  const calls = [
    ["table.read"],
    ["files.read"],
    ["files.list"],
    ["files.write"],
    ["table.write", { table: { a: [3] } }],
  ];
  for (const [method, params] of calls) {
    for (const file of files) {
      const { error } = await client.request(method, { ...params, path: file });
      expect(error).toMatchObject({ code: -32602, message: `${file}: lies outside the hub's root folder` });
    }
  }
  expect((await client.request("files.list")).result.name).toEqual(["in.csv"]);
  expect(fs.readdirSync(beside)).toEqual(["out.csv"]);
  expect(fs.readFileSync(path.join(beside, "out.csv"), "utf8")).toBe("a\n2\n");
});

/** Copies of a table whose column lies outside the root, in each of HDF5's three ways. */
const LEAK = `
import h5py, numpy, os, shutil
outside, raw = os.path.abspath("outside.h5"), os.path.abspath("outside.bin")
shutil.copy("root/table.h5", outside)
numpy.array([1.0, 2.0]).tofile(raw)
for way in ("link", "storage", "virtual"):
    with h5py.File(shutil.copy(outside, f"root/{way}.h5"), "r+") as file:
        name = file.visititems(lambda name, item: name if isinstance(item, h5py.Dataset) else None)
        attributes = dict(file[name].attrs)
        del file[name]
        if way == "link":
            file[name] = h5py.ExternalLink(outside, name)
            continue
        if way == "storage":
            file.create_dataset(name, (2,), "f8", external=[(raw, 0, 16)])
        else:
            layout = h5py.VirtualLayout((2,), "f8")
            layout[:] = h5py.VirtualSource(outside, name, (2,))
            file.create_virtual_dataset(name, layout)
        file[name].attrs.update(attributes)
`;

it.runIf(PYTHON || process.env.CI)(
  "follows no link, external storage or virtual dataset out of an HDF5 file",
  async () => {
    const folder = scratch({ "root/empty": "" });
    const client = await connect((await start("--root", path.join(folder, "root"))).url);
    await client.request("table.write", { table: { a: [1, 2] }, path: "table.h5" });
    execFileSync(PYTHON, ["-c", LEAK], { cwd: folder });
    for (const way of ["link", "storage", "virtual"]) {
      const { error } = await client.request("table.read", { path: `${way}.h5` });
      expect(error, way).toMatchObject({ code: -32602, message: expect.stringContaining("data in another file") });
    }
    expect((await client.request("table.read", { path: "table.h5" })).result.table).toEqual({
      a: Float64Array.of(1, 2),
    });
  },
);
