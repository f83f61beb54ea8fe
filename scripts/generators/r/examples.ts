/** The code on the help pages: an operation's example as an R call, or else what examples.R has for the page. */
import fs from "node:fs";
import path from "node:path";
import { isRecord } from "../../../src/base/index.ts";
import { membersOf } from "../shared/shape.ts";
import type { Wrapper } from "../shared/wrappers.ts";
import { type Definition, parameterFor } from "./definition.ts";
import { argumentName, identifier, literal } from "./syntax.ts";

const WIDTH = 90;
const FILE = /^[\w-]+\.(arrow|csv|h5|parquet|png|svg|toml|txt|xlsx)$/;

/** The functions that make a value of each kind, where that is not the kind's own name. */
const MAKERS: Record<string, string> = { adm: "tp_to_adm", sac: "tp_to_sac", ddc: "tp_to_ddc" };
const SELF_NAMED = /_niche$|^discrete_gradient$|^flux_|^sed_rate_gen_|^tp_(time|height)_/;

const spelled = (field: string): string => field.replace(/^[tl](?=_unit)/, (letter) => letter.toUpperCase());

/** On one line if that fits, and else with an argument a line. */
function laidOut(head: string, args: string[], room: number): string {
  const line = `${head}(${args.join(", ")})`;
  if (line.length <= room && !line.includes("\n")) return line;
  return `${head}(\n${args.join(",\n").replace(/^/gm, "  ")}\n)`;
}

function argument(name: string, value: unknown, room: number): string {
  return `${identifier(name)} = ${code(value, room - 2, name.length + 3)}`;
}

function code(value: unknown, room: number, taken = 0): string {
  if (typeof value === "string" && /^data(\/|$)/.test(value)) return `example_file(${literal(value.slice(5))})`;
  if (typeof value === "string" && FILE.test(value)) return `file.path(tempdir(), ${literal(value)})`;
  const list = (head: string, entries: unknown[]): string =>
    laidOut(
      head,
      entries.map((entry) => code(entry, room - 2)),
      room - taken,
    );
  if (Array.isArray(value))
    return value.some((entry) => entry && typeof entry === "object") ? list("list", value) : literal(value);
  if (!isRecord(value)) return literal(value);
  if (Object.keys(value).length === 0) return "setNames(list(), character())";
  const { kind, ...fields } = value;
  if (kind === "multiadm" && Array.isArray(fields.members) && !fields.labels) {
    const { members, ...units } = fields;
    return list(
      "merge_adm_to_multiadm",
      members.map((member) => ({ kind: "adm", ...member, ...units })),
    );
  }
  const maker = typeof kind === "string" && (MAKERS[kind] ?? (SELF_NAMED.test(kind) && kind));
  const args = Object.entries(maker ? fields : value).map(([name, entry]) =>
    argument(maker ? spelled(name).replace(/^(sec_\d)_name$/, "$1") : name, entry, room),
  );
  return laidOut(maker || "list", args, room - taken);
}

/** Nothing if the function lacks an argument that the example needs. */
export function exampleCall(name: string, formals: readonly string[], wrapper: Wrapper): string | undefined {
  const names = formals.map(argumentName);
  const args: string[] = [];
  let preface = "";
  for (const { name: given, value } of wrapper.example) {
    const own = names.find((candidate) => parameterFor(wrapper, candidate)?.name === given);
    const shape = wrapper.parameters.find((parameter) => parameter.name === given)?.shape;
    const isPath = shape && membersOf(shape).some(({ type }) => type === "path");
    if (own && isPath && /^(?!data$)\w+$/.test(String(value))) args.push(`${own} = tempfile()`);
    else if (own) args.push(argument(own, value, WIDTH));
    else if (given === "seed") preface = "set.seed(1)\n";
    else return undefined;
  }
  const { result, area } = wrapper;
  const isFigure = "fields" in result && result.fields.some((field) => field.name === "svg");
  const isLarge = area !== "adm" && "fields" in result && result.type !== "table";
  if (isFigure) return `${preface}${laidOut(`figure <- ${name}`, args, WIDTH)}\nplot(figure)`;
  if (isLarge) return `${preface}${laidOut(`result <- ${name}`, args, WIDTH)}\nstr(result, max.level = 1)`;
  return preface + laidOut(name, args, WIDTH);
}

/** In examples.R, a line `## a b` begins the code for the pages a and b. It replaces any that was derived. */
export function withWrittenExamples(definitions: readonly Definition[]): Definition[] {
  const blocks = fs.readFileSync(path.join(import.meta.dirname, "examples.R"), "utf8").split(/^## /m);
  const written = new Map(
    blocks.slice(1).flatMap((block) => {
      const [heading, ...lines] = block.trim().split("\n");
      return heading.split(" ").map((name) => [name, lines.join("\n")] as const);
    }),
  );
  const unknown = [...written.keys()].find(
    (name) => !definitions.some((definition) => (definition.page ?? definition.name) === name),
  );
  if (unknown) throw new Error(`examples.R has code for ${unknown}, which the R package lacks.`);
  return definitions.map((definition) => {
    const { name, page, sections } = definition;
    return written.has(page ?? name)
      ? { ...definition, sections: { ...sections, examples: written.get(page ?? name) } }
      : definition;
  });
}
