import * as adm from "../adm/index.ts";
import * as assemblage from "../assemblage/index.ts";
import * as chronology from "../chronology/index.ts";
import * as client from "../client/index.ts";
import * as convert from "../convert/index.ts";
import * as grains from "../grains/index.ts";
import * as paleo from "../paleo/index.ts";
import * as platform from "../platform/index.ts";
import * as table from "../table/index.ts";
import * as transfer from "../transfer/index.ts";
import type { Operation } from "./operation.ts";

/** Each area's index exports its operations and nothing else. */
const areas = [adm, assemblage, chronology, client, convert, grains, paleo, platform, table, transfer] as const;

type Values<Area> = Area extends unknown ? Area[keyof Area] : never;

/** The declarations by name, with their types. */
export type Registry = { [Declared in Values<(typeof areas)[number]> as Declared["name"]]: Declared };

/** A private hub's bundle has a map in its place that loads each declaration when it is asked for; see scripts/bundle-hub.mjs. */
export const operations: ReadonlyMap<string, Operation> = new Map(
  areas
    .flatMap((area) => Object.values<Operation>(area))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((operation) => [operation.name, operation]),
);
