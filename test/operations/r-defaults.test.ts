import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { literal, splitArguments } from "../../scripts/generators/r/syntax.ts";
import { ROOT } from "../command.ts";

const read = (file) => fs.readFileSync(path.join(ROOT, file), "utf8");
const letters = (name) => name.toLowerCase().replace(/[._]/g, "");

/** The schemas of the fields of each operation and each kind of function, by its name. */
function declaredFields() {
  const fields = new Map();
  const { methods } = JSON.parse(read("schemas/openrpc.json"), (_, node) => {
    if (node?.properties?.kind?.const) fields.set(letters(node.properties.kind.const), Object.entries(node.properties));
    return node;
  });
  for (const { name, params } of methods.filter(({ name }) => /^(adm|paleo)\./.test(name))) {
    fields.set(
      letters(name.split(".")[1]),
      params.map((param) => [param.name, param.schema]),
    );
  }
  return fields;
}

it("has the schema's defaults in the hand-written R functions of admtools and StratPal", () => {
  const files = fs.readdirSync(path.join(ROOT, "bridges/r/R")).filter((file) => /^(admtools|stratpal)-/.test(file));
  const code = files.map((file) => read(`bridges/r/R/${file}`)).join("\n");
  const fields = declaredFields();
  const [written, declared] = [{}, {}];
  for (const match of code.matchAll(/^(\w+)(?:\.default)? <- function\(/gm)) {
    for (const formal of splitArguments(code.slice(match.index + match[0].length))) {
      const [argument, value] = formal.split(" = ");
      const schema = fields.get(letters(match[1]))?.find(([name]) => letters(name) === letters(argument))?.[1];
      if (value === undefined || schema?.default === undefined) continue;
      written[`${match[0]}${argument}`] = value;
      declared[`${match[0]}${argument}`] = literal(schema.default);
    }
  }
  expect(written).toMatchObject({ "snd_niche <- function(prob_modifier": "1" });
  expect(written).toEqual(declared);
});
