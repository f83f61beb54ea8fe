import { Files } from "../disk/index.ts";

/** The real path of a readable file that the command line names. */
export function localInput(name: string): string {
  return new Files({ directory: process.cwd() }).input(name);
}
