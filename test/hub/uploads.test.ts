import fs from "node:fs";
import path from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { scratch } from "../scratch.ts";
import { connect, serve } from "./client.ts";

it("keeps two clients' uploads to one path apart, and lets a named one change connection", async () => {
  const root = scratch();
  const hub = await serve("--root", root, "--threads", "1");
  onTestFinished(hub.stop);
  const [a, b] = [await connect(hub.url), await connect(hub.url)];
  const send = (client, text, offset, more) =>
    client.request("files.write", { path: "x", data: Buffer.from(text), offset, last: offset > 0, ...more });
  const content = () => fs.readFileSync(path.join(root, "x"), "utf8");

  for (const more of [{}, { upload: "same" }]) {
    await send(a, "aa", 0, more);
    await send(b, "bb", 0, more);
    expect([(await send(a, "AA", 2, more)).result.size, content()]).toEqual([4, "aaAA"]);
    expect([(await send(b, "BB", 2, more)).result.size, content()]).toEqual([4, "bbBB"]);
  }

  await send(a, "cc", 0);
  expect((await send(b, "DD", 2)).error.message).toContain("only 0 bytes");
  await send(b, "", 0, { discard: true });
  await send(a, "CC", 2);
  expect(content()).toBe("ccCC");

  await send(a, "ee", 0, { upload: "named" });
  await send(b, "EE", 2, { upload: "named" });
  expect([content(), fs.readdirSync(root)]).toEqual(["eeEE", ["x"]]);
});
