import { isRecord } from "../../base/index.ts";
import { operations } from "./registry.ts";

export interface PlotCall {
  readonly op: string;
  readonly params: Record<string, unknown>;
}

/** The plot that suits an operation's result, if there is one. */
export function defaultPlot(value: unknown): PlotCall | undefined {
  if (!isRecord(value)) return undefined;
  for (const { name, draws } of operations.values()) {
    const params = draws?.(value);
    if (params) return { op: name, params };
  }
  return undefined;
}
