import { InputError, suggestName } from "../../base/index.ts";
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

export const operations: ReadonlyMap<string, Operation> = new Map(
  areas
    .flatMap((area) => Object.values<Operation>(area))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((operation) => [operation.name, operation]),
);

export class UnknownOperationError extends InputError {
  constructor(name: string) {
    super(name, `no such operation. ${suggestName(name, [...operations.keys()])}`);
  }
}

export function findOperation(name: string): Operation {
  const found = operations.get(name);
  if (!found) throw new UnknownOperationError(name);
  return found;
}
