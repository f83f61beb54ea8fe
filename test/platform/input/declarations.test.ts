import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { expect, it, vi } from "vitest";
import { call, operations } from "../../../src/operations/index.ts";
import { type Form, modelInput, type Parameter } from "../../../src/platform/index.ts";
import { MODELS } from "../../../src/platform/models.ts";
import { flooding } from "../../../src/platform/processes/flooding/process.ts";
import { checkStudy } from "../../../src/study/check.ts";
import { studyFrom } from "../../../src/study/index.ts";

function fieldsIn(form: Form): [string, Parameter][] {
  if ("fields" in form) return Object.entries(form.fields).flatMap((field) => [field, ...fieldsIn(field[1].type.form)]);
  if ("members" in form) return form.members.flatMap(fieldsIn);
  return "entry" in form ? fieldsIn(form.entry) : [];
}

const file = (name: string) => () => fs.readFileSync(new URL(`../../../${name}`, import.meta.url), "utf8");

it.each([
  [
    "--describe",
    () => execFileSync(process.execPath, ["dist/cli/main.js", "call", "platform.run_model", "--describe"]),
  ],
  ["R's help", file("bridges/r/man/platform_run_model.Rd")],
  ["Python's help", file("bridges/python/src/stratahub/platform.py")],
  ["Julia's help", file("bridges/julia/src/operations.jl")],
])("%s lists every field of the input with its unit and default", (_, read) => {
  const help = String(read())
    .replace(/\\verb|[\\`{}]/g, "")
    .replace(/\s+/g, " ");
  expect(help).toContain("disintegration_rate: (m/Myr; default 50) How fast");
  expect(help).toContain("period: (Myr; required)");
  const missing = fieldsIn(modelInput.form).flatMap(([name, { type, default: fallback }]) => {
    const facts = [type.unit, fallback != null && `default ${JSON.stringify(fallback).replace(/[{}]/g, "")}`];
    const known = facts.filter(Boolean).join("; ");
    return help.includes(`${name}: ${known && `(${known}`}`) ? [] : [name];
  });
  expect(missing).toEqual([]);
});

it.each(["parameters", "facies"])("gives no name to the %s of two processes", (group) => {
  const names = [...new Set(Object.values(MODELS).flat())].flatMap((process) => Object.keys(process[group]));
  expect(names).toEqual([...new Set(names)]);
});

it("resolves the setup of a call once", async () => {
  const resolve = vi.spyOn(flooding, "resolve");
  await call("platform.run_model", operations.get("platform.run_model").example);
  expect(resolve).toHaveBeenCalledOnce();
});

it("lets a study find a fault of the input before its first step", () => {
  const { example } = operations.get("platform.run_model");
  const run = { op: "platform.run_model", ...example, input: { ...example.input, sea_level: [0, 1] } };
  expect(() => checkStudy(studyFrom({ steps: { run } }, "study.toml"))).toThrow(/input\.sea_level.*100 steps need 101/);
});
