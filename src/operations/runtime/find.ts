import { InputError, suggestName } from "../../base/index.ts";
import type { Operation } from "./operation.ts";
import { operations } from "./registry.ts";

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
