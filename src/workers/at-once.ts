/** Cheap calls, which take less time than the hop to a worker would. */
import { isRecord, type Monitor } from "../base/index.ts";
import { type Frame, writeSmall } from "../formats/wire/index.ts";
import { type Call, executeBounded, operations } from "../operations/index.ts";
import { encodeReply, type ReplyForm } from "./answer.ts";

/** A step, such as a draw or a look-up, takes a tenth of a microsecond or so. */
const MOST_STEPS = 1 << 15;
/** What an operation reports as progress may take a few microseconds each. */
const MOST_REPORTED = 1 << 13;
/** A result may repeat one long text of the request, such as a category's name, for each position. */
const MOST_CHARACTERS = 1 << 20;

const TOO_LONG = new Error("The call is one for a worker.");

function charactersIn(value: unknown): number {
  if (typeof value === "string") return value.length;
  const parts: unknown[] = Array.isArray(value) ? value : isRecord(value) ? Object.values(value) : [];
  return parts.reduce((sum: number, part) => sum + charactersIn(part), 0);
}

/** The reply to a small request for a bounded operation, or undefined if it turns out to need a worker after all. */
export function answerAtOnce(call: Call, id: unknown, form: ReplyForm, warn: Monitor["warn"]): Frame | undefined {
  const { bounded } = call.operation;
  if (typeof bounded === "object" && !(bounded.steps(call.params, operations) <= MOST_STEPS)) return undefined;
  // Held back, since a worker would give them again.
  const warnings: string[] = [];
  const monitor: Monitor = {
    warn: (message) => warnings.push(message),
    progress(_, total) {
      if (total > MOST_REPORTED) throw TOO_LONG;
    },
  };
  try {
    const result = executeBounded(call, monitor) ?? null;
    const bytes = form.encoding === "msgpack" && writeSmall({ jsonrpc: "2.0", id, result });
    if (bytes && bytes.length <= form.mostBytes) return { bytes, encoding: "msgpack" };
    if (charactersIn(result) > MOST_CHARACTERS) throw TOO_LONG;
    return encodeReply(id, result, form);
  } catch (error) {
    if (error !== TOO_LONG) throw error;
    warnings.length = 0;
    return undefined;
  } finally {
    for (const message of warnings) warn(message);
  }
}
