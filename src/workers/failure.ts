import { InputError, messageOf } from "../base/index.ts";

export class CancelledError extends Error {
  constructor() {
    super("Cancelled.");
  }
}

/** Whether a thread ended because its heap was full. */
export function ranOutOfMemory(error: unknown): boolean {
  return error instanceof Error && "code" in error && error.code === "ERR_WORKER_OUT_OF_MEMORY";
}

/** An error as data, since one that is thrown across threads loses its class. */
export type Failure = { readonly subject: string; readonly fault: string } | { readonly message: string };

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) return { subject: error.subject, fault: error.fault };
  return { message: messageOf(error) };
}

export function fromFailure(failure: Failure): Error {
  return "subject" in failure ? new InputError(failure.subject, failure.fault) : new Error(failure.message);
}
