import path from "node:path";
import { LANGUAGES } from "../scripts/languages.ts";
import { ROOT } from "./command.ts";

/**
 * The command that runs a short script with our package. It interprets, since compiling would take several times as
 * long as the script. The package's own tests run it compiled.
 */
export const JULIA = [
  LANGUAGES.julia[0],
  "--startup-file=no",
  "-O0",
  "--compile=min",
  `--project=${path.join(ROOT, "bridges/julia")}`,
];
