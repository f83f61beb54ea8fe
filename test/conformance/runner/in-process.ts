import { toJsonValue } from "../../../src/formats/wire/index.ts";
import { toRpcError } from "../../../src/hub/errors.ts";
import { call } from "../../../src/index.ts";
import type { Call } from "./check.ts";

/** Calls operations from `src`, and gives results and errors as the hub would. */
export function inProcess(directory: string): Call {
  return (op, params) =>
    call(op, params, { directory, warn: () => {} }).then(toJsonValue, (error) => {
      throw Object.assign(error, { code: toRpcError(error).code });
    });
}
