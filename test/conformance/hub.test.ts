import { describe } from "vitest";
import { startHub } from "./runner/hub.ts";
import { testEveryCase } from "./runner/suite.ts";

for (const encoding of ["MessagePack", "JSON"] as const) {
  describe(`in ${encoding}`, () => testEveryCase((root) => startHub(root, encoding)));
}
