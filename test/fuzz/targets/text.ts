import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { readDocument } from "../../../src/formats/document.ts";
import { call } from "../../../src/operations/runtime/call.ts";
import { fixture, type Target } from "../harness/target.ts";

const EXAMPLES = path.join(import.meta.dirname, "../../../examples");

const reading =
  (operation: string): Target["read"] =>
  (path) =>
    call(operation, { path }, { warn() {} });

const exported =
  (key: string): Target["write"] =>
  (file) =>
    call("platform.data_export", { path: `${EXAMPLES}/data/platform.h5`, output_files: { [key]: file } });

const example =
  (name: string): Target["write"] =>
  (file) =>
    fs.copyFileSync(path.join(EXAMPLES, name), file);

const document: Target["read"] = async (file) => readDocument(file);

const DRESSED = `${"# A core\n".repeat(5)}# Missing Values: -999\ndepth\tMg\t\n\tmean\tsd\n[m]\t[%]\t[%]\n1\t-999\t2\n3\t4\t5\n\nSource: none\n`;

export default [
  { name: "dressed.txt", write: (file) => fs.writeFileSync(file, DRESSED), read: reading("table.read") },
  {
    name: "table.csv.gz",
    write: (file) => fs.writeFileSync(file, zlib.gzipSync(DRESSED)),
    read: reading("table.read"),
    mostMisread: 0,
  },
  { name: "table.csv", write: fixture("formats/table-1.csv"), read: reading("table.read") },
  { name: "french.csv", write: fixture("formats/libreoffice/core-fr-1252.csv"), read: reading("table.read") },
  { name: "utf16.csv", write: fixture("formats/libreoffice/core-utf16.csv"), read: reading("table.read") },
  { name: "adm.csv", write: exported("age_depth_model"), read: reading("adm.read") },
  { name: "sc.csv", write: exported("stratigraphic_column"), read: reading("platform.read_csv") },
  { name: "abundances.csv", write: example("data/gulf_of_alaska.csv"), read: reading("assemblage.read_abundances") },
  { name: "dates.csv", write: example("data/lake_dates.csv"), read: reading("chronology.read_dates") },
  { name: "metadata.toml", write: exported("metadata"), read: reading("platform.read_metadata") },
  { name: "study.toml", write: example("shelf.toml"), read: document },
  { name: "results.json", write: fixture("archives/format-1/results.json"), read: document },
] satisfies Target[];
