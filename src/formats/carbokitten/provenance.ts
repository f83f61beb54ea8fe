/** What our files hold beyond CarboKitten's: their format version, and the parameters that repeat the run. */
import type { Group } from "h5wasm/node";
import { isRecord } from "../../base/index.ts";
import { VERSION } from "../../version.ts";
import { type Hdf5Reader, readHdf5 } from "../hdf5/reader.ts";
import { writeAttributes } from "../hdf5/writer.ts";
import { parseJson, toJsonValue } from "../wire/json.ts";
import type { RunDescription } from "./description.ts";
import { storedState, writeStates } from "./states.ts";

const FORMAT = { format: "stratahub-platform", format_version: 1, layout: "CarboKitten 0.6" };

/** Under /input, since CarboKitten takes anything else at the root for output. */
const GROUP = "/input/stratahub";

const MISSING = "missing_from/";

export function writeProvenance(root: Group, { parameters, missing_from = {}, states = {} }: RunDescription): void {
  writeAttributes(root, { ...FORMAT, software: `stratahub ${VERSION}` });
  const gaps = Object.entries(missing_from).map(([set, step]) => [MISSING + set, step]);
  const attributes = [...gaps, ...(parameters === undefined ? [] : [["parameters", parameters]])];
  if (attributes.length > 0) writeAttributes(root.create_group(GROUP.slice(1)), Object.fromEntries(attributes));
  writeStates(root, states);
}

const stored = (file: Hdf5Reader, name: string): unknown =>
  file.kind("/input") && file.kind(GROUP) === "group" ? file.attributes(GROUP)[name] : undefined;

/** The step that `writeProvenance` was given for this set, if any. */
export function storedGap(file: Hdf5Reader, set: string): number | undefined {
  const step = stored(file, MISSING + set);
  return typeof step === "number" ? step : undefined;
}

export function isOurRun(file: Hdf5Reader): boolean {
  return file.attributes("/").format === FORMAT.format;
}

/** The JSON that `writeProvenance` was given, if any. */
export function storedParameters(file: Hdf5Reader): string | undefined {
  const text = stored(file, "parameters");
  return typeof text === "string" ? text : undefined;
}

/** The parameters of `platform.run_model` that made a file, less its path. */
export function readParameters(path: string): Promise<Record<string, unknown>> {
  return readHdf5(path, (file) => {
    const text = storedParameters(file);
    if (text === undefined) {
      throw file.fault(
        "/",
        "does not hold the input of a run; only a file written by platform.run_model can be repeated",
      );
    }
    if (Number(file.attributes("/").format_version) > FORMAT.format_version) {
      throw file.fault("/", "needs a newer stratahub");
    }
    const parameters = parseJson(text, `${file.file}, ${GROUP}`);
    if (!isRecord(parameters)) throw file.fault(GROUP, 'the attribute "parameters" must be a JSON object');
    const start = storedState(file, "start");
    return start ? { ...parameters, state: toJsonValue(start) } : parameters;
  });
}
