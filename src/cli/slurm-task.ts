import { runTask } from "../study/index.ts";
import { interruption } from "./terminal.ts";

export function slurmTask(folder: string, name: string): Promise<void> {
  return runTask(folder, name, { signal: interruption(), announce: console.log });
}
