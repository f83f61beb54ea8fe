import {
  InputError,
  isNdArray,
  isNumericArray,
  isRecord,
  mapRecord,
  messageOf,
  orderedRecord,
} from "../../base/index.ts";
import { nest } from "./packed.ts";
import { MAX_DEPTH, tooDeep } from "./scan.ts";

function jsonNumber(value: number): number | string | null {
  return Number.isFinite(value) ? value : Number.isNaN(value) ? null : String(value);
}

/** A value as JSON can hold it: arrays as lists, a missing number as null, the infinities spelt out. */
export function toJsonValue(value: unknown): unknown {
  if (typeof value === "number") return jsonNumber(value);
  if (isNumericArray(value)) return nest({ shape: [value.length], data: value }, jsonNumber);
  if (isNdArray(value)) return nest(value, jsonNumber);
  if (Array.isArray(value)) return value.map(toJsonValue);
  return isRecord(value) ? mapRecord(value, toJsonValue) : value;
}

const NUMBERED_KEY = /"\d+"\s*:/;
const STRING = /"([^"\\]*(?:\\.[^"\\]*)*"\s*)(:?)/g;

function checkDepth(value: unknown, depth: number, name: string): void {
  if (typeof value !== "object" || value === null) return;
  if (depth >= MAX_DEPTH) throw tooDeep(name);
  const entries = Array.isArray(value) ? value : Object.values(value);
  for (let i = 0; i < entries.length; i++) if (typeof entries[i] === "object") checkDepth(entries[i], depth + 1, name);
}

function withoutPrefixes(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(withoutPrefixes);
  return orderedRecord(Object.entries(value).map(([key, entry]) => [key.slice(1), withoutPrefixes(entry)]));
}

/** Node 20 places a fault by its position in the whole text alone. */
function withLine(fault: string, text: string): string {
  return fault.replace(/at position (\d+)$/, (whole, position) => {
    const lines = text.slice(0, Number(position)).split("\n");
    return `${whole}, on line ${lines.length}`;
  });
}

/** `JSON.parse`, but keys such as "12" keep their order: they are given a prefix for the time of parsing. */
export function parseJson(text: string, name: string): unknown {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    throw new InputError(name, `is not valid JSON (${withLine(messageOf(error), text)})`);
  }
  checkDepth(parsed, 0, name);
  if (!NUMBERED_KEY.test(text)) return parsed;
  const prefixed = text.replace(STRING, (whole, rest: string, colon: string) => (colon ? `"k${rest}:` : whole));
  return withoutPrefixes(JSON.parse(prefixed));
}
