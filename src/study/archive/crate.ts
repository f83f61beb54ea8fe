/** The archive's description, in RO-Crate 1.1. */
import fs from "node:fs";
import path from "node:path";
import { z } from "zod";
import { InputError } from "../../base/index.ts";
import { readDocument } from "../../formats/index.ts";
import { VERSION } from "../../version.ts";
import { readStudy, type Study } from "../study.ts";
import { type Checksum, checksumOf } from "./checksum.ts";
import { citationsOf } from "./citations.ts";
import { contentsOf, isLitter } from "./listing.ts";
import { STUDY } from "./names.ts";

export const CRATE = "ro-crate-metadata.json";

type Entity = { readonly "@id": string } & Record<string, unknown>;

const MEDIA_TYPES: Record<string, string> = {
  ".arrow": "application/vnd.apache.arrow.file",
  ".csv": "text/csv",
  ".h5": "application/x-hdf5",
  ".html": "text/html",
  ".json": "application/json",
  ".parquet": "application/vnd.apache.parquet",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".toml": "application/toml",
};

const link = (entity: Entity): Entity => ({ "@id": entity["@id"] });
const idOf = (file: string): string => file.split("/").map(encodeURIComponent).join("/");

function licenceOf({ license }: Study): Entity {
  const type = { "@type": "CreativeWork" };
  if (license === undefined)
    return { "@id": "#license", ...type, name: "No licence was given", description: "All rights reserved." };
  const id = /^https?:\/\//.test(license)
    ? license
    : /^[\w.+-]+$/.test(license)
      ? `https://spdx.org/licenses/${license}`
      : "#license";
  return { "@id": id, ...type, name: license, description: license };
}

/** What a crate holds besides what follows from its study. */
interface Facts {
  readonly files: readonly (Checksum & { readonly name: string })[];
  readonly now: string;
  readonly version: string;
}

function describe(study: Study, { now, version, ...facts }: Facts): object {
  const files = facts.files.map(({ name, sha256, size }): Entity => {
    const encodingFormat = MEDIA_TYPES[path.extname(name).toLowerCase()];
    return { "@id": idOf(name), "@type": "File", name, contentSize: String(size), encodingFormat, sha256 };
  });
  const authors = study.authors.map(({ name, orcid }, i) => ({
    "@id": orcid ? `https://orcid.org/${orcid}` : `#author-${i + 1}`,
    "@type": "Person",
    name,
  }));
  const citations = citationsOf(study).map(({ text, doi }, i) => ({
    "@id": doi ? `https://doi.org/${doi}` : `#citation-${i + 1}`,
    "@type": "ScholarlyArticle",
    name: text,
  }));
  const licence = licenceOf(study);
  const software = { "@id": "#stratahub", "@type": "SoftwareApplication", name: "stratahub", version };
  const run = {
    "@id": "#run",
    "@type": "CreateAction",
    name: "The run of the study",
    endTime: now,
    instrument: link(software),
    object: { "@id": "study.json" },
    result: { "@id": "./" },
  };
  const root = {
    "@id": "./",
    "@type": "Dataset",
    name: study.title,
    description: study.description ?? `Results of the study "${study.title}". report.html shows them.`,
    datePublished: now,
    license: link(licence),
    author: authors.map(link),
    citation: citations.map(link),
    mentions: link(run),
    hasPart: files.map(link),
  };
  const descriptor = {
    "@id": CRATE,
    "@type": "CreativeWork",
    conformsTo: { "@id": "https://w3id.org/ro/crate/1.1" },
    about: link(root),
  };
  return {
    "@context": ["https://w3id.org/ro/crate/1.1/context", { sha256: "http://schema.org/sha256" }],
    "@graph": [descriptor, root, ...files, ...authors, licence, ...citations, software, run],
  };
}

/** Describes every file that is in `folder` now. */
export async function crateOf(study: Study, folder: string): Promise<object> {
  const files: Facts["files"][number][] = [];
  for (const name of contentsOf(folder)) files.push({ name, ...(await checksumOf(path.join(folder, name))) });
  return describe(study, { files, now: new Date().toISOString(), version: VERSION });
}

/** A crate cannot hold its own checksum. It counts as unedited if it is what its study and its own facts would give again. */
export async function isCrateAsWritten(folder: string): Promise<boolean> {
  try {
    const crate = readDocument(path.join(folder, CRATE)) as { "@graph": Record<string, string>[] };
    const entities = crate["@graph"];
    const [{ endTime: now }, { version }] = ["#run", "#stratahub"].map((id) => ({
      ...entities.find((entity) => entity["@id"] === id),
    }));
    const files = entities
      .filter(({ sha256 }) => sha256)
      .map(({ name, sha256, contentSize }) => ({ name, sha256, size: Number(contentSize) }));
    const again = describe(await readStudy(path.join(folder, STUDY)), { files, now, version });
    return JSON.stringify(again) === JSON.stringify(crate);
  } catch {
    return false;
  }
}

const graph = z.object({ "@graph": z.array(z.object({ "@id": z.string(), sha256: z.string().optional() })) });

/** The SHA-256 that an archive records for each of its files. Names are composed, as macOS may not keep them. */
export function recordedChecksums(folder: string): Map<string, string> {
  const file = path.join(folder, CRATE);
  const entities = graph.safeParse(readDocument(file)).data?.["@graph"] ?? [];
  const checksums = new Map<string, string>();
  try {
    for (const { "@id": id, sha256 } of entities) {
      const name = sha256 && decodeURIComponent(id).normalize();
      if (name && !isLitter(name)) checksums.set(name, sha256);
    }
  } catch {
    throw new InputError(file, "is damaged: a file's @id is not a valid address");
  }
  if (checksums.size === 0) throw new InputError(file, "records no checksums, so this is not a stratahub archive");
  return checksums;
}

export async function isAsRecorded(
  folder: string,
  name: string,
  checksums: ReadonlyMap<string, string>,
): Promise<boolean> {
  const [file, recorded] = [path.join(folder, name), checksums.get(name.normalize())];
  return recorded !== undefined && fs.lstatSync(file).isFile() && (await checksumOf(file)).sha256 === recorded;
}
