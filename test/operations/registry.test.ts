import fs from "node:fs";
import path from "node:path";
import { jsonSchema } from "@json-schema-tools/meta-schema";
import { openrpcDocument } from "@open-rpc/meta-schema";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { wrappersOf } from "../../scripts/generators/shared/wrappers.ts";
import { isRecord } from "../../src/base/index.ts";
import { toJsonValue } from "../../src/formats/wire/index.ts";
import { hubDocument } from "../../src/hub/document.ts";
import { call } from "../../src/operations/runtime/call.ts";
import { operations } from "../../src/operations/runtime/registry.ts";
import { ROOT } from "../command.ts";
import { scratch } from "../scratch.ts";

const document = JSON.parse(JSON.stringify(hubDocument()));

it("describes itself in valid OpenRPC", () => {
  // The meta-schemas name each other with and without a final slash, and a dialect that Ajv does not know.
  const normalised = (schema) => JSON.parse(JSON.stringify(schema).replace(/(json-schema\.tools)\/?(?=["#])/g, "$1/"));
  const ajv = new Ajv({ strict: false, validateSchema: false, validateFormats: false }).addSchema(
    normalised(jsonSchema),
  );
  const isValid = ajv.compile(normalised(openrpcDocument));
  expect(isValid(document) || isValid.errors).toBe(true);
  expect(isValid({ ...document, methods: [{ name: "no params" }] })).toBe(false);
});

it("lists no optional parameter before a required one, which the meta-schema cannot check", () => {
  const isMisplaced = ({ required }, i, params) => required && i > 0 && !params[i - 1].required;
  expect(document.methods.filter(({ params }) => params.some(isMisplaced)).map(({ name }) => name)).toEqual([]);
});

it("gives the clients their arguments in the order of the declaration", () => {
  const orders = new Map(
    wrappersOf(document).map((wrapper) => [wrapper.operation, wrapper.parameters.map(({ name }) => name)]),
  );
  expect(orders.get("adm.anchor")).toEqual(["x", "index", "t_anchor", "n", "seed"]);
  for (const { name, params } of operations.values()) expect(orders.get(name), name).toEqual(Object.keys(params.shape));
});

const ajv = new Ajv({ strict: false, inlineRefs: false, validateSchema: false, code: { optimize: false } }).addSchema({
  $id: "document",
  components: document.components,
});
const faultsAgainst = (schema, value) => {
  const isValid = ajv.compile(JSON.parse(JSON.stringify(schema).replaceAll('"#/components', '"document#/components')));
  return isValid(value) ? [] : isValid.errors;
};

describe.each(document.methods.filter(({ name }) => operations.has(name)).map((method) => [method.name, method]))(
  "%s",
  (name, method) => {
    it("has help for each parameter, and refuses an unknown one", async () => {
      expect(name).toMatch(/^[a-z]+\.[a-z0-9_]+$/);
      expect(method.params.filter((param) => !param.description).map((param) => param.name)).toEqual([]);
      await expect(call(name, { ...operations.get(name).example, misspelt: 1 })).rejects.toThrow(
        "misspelt: unknown name",
      );
    });

    it("runs its example, with parameters and result as its schemas say", async () => {
      const directory = scratch();
      fs.cpSync(path.join(ROOT, "examples/data"), path.join(directory, "data"), { recursive: true });
      const { example } = operations.get(name);
      for (const param of method.params.filter((param) => param.name in example)) {
        expect(faultsAgainst(param.schema, example[param.name])).toEqual([]);
      }
      const result = await call(name, example, { directory, warn: () => {} });
      expect(faultsAgainst(method.result.schema, JSON.parse(JSON.stringify(toJsonValue(result ?? null))))).toEqual([]);
      const figures = isRecord(result) ? [...operations.values()].filter(({ draws }) => draws?.(result)) : [];
      expect(figures.map((plot) => plot.name).slice(1), "a second default figure").toEqual([]);
    });
  },
);
