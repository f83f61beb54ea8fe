import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { type Call, type Case, faultOf } from "./check.ts";
import { CONFORMANCE, canRun, makeRoot, outsideFiles } from "./data.ts";
import { plain } from "./values.ts";

export interface Client {
  readonly call: Call;
  readonly twin?: Call;
  /** Why this client cannot run a case, if it cannot. */
  obstacle?(test: Case): string | undefined;
  stop?(): unknown;
}

const FOLDER = path.join(CONFORMANCE, "cases");

function readAreas(): [string, Case[]][] {
  const read = (file: string) => plain(JSON.parse(fs.readFileSync(path.join(FOLDER, file), "utf8"))) as Case[];
  const files = fs.readdirSync(FOLDER).filter((file) => file.endsWith(".json"));
  return files.map((file) => [path.parse(file).name, read(file)]);
}

/** Declares a test for each case, to be run through the client that `start` opens on a folder with the data. */
export function testEveryCase(start: (root: string) => Client | Promise<Client>): void {
  const areas = readAreas();
  let root: string | undefined;
  let client: Client;
  beforeAll(async () => {
    root = makeRoot(areas.flatMap(([, cases]) => cases));
    client = await start(root);
  });
  afterAll(async () => {
    await client?.stop?.();
    if (root) fs.rmSync(root, { recursive: true, force: true });
  });
  for (const [area, cases] of areas) {
    describe(`${area}:`, () => {
      for (const test of cases) {
        it(`${test.op}, ${test.name}`, async ({ skip }) => {
          if (!canRun(test)) skip(`needs ${outsideFiles(test)[0]} from STRATAHUB_OUTSIDE_DATA`);
          const obstacle = client.obstacle?.(test);
          if (obstacle) skip(obstacle);
          expect(await faultOf(test, client.call, client.twin)).toBeUndefined();
        });
      }
    });
  }
}
