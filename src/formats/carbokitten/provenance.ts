/** What our files hold beyond CarboKitten's: their format version, and the parameters that repeat the run. */
import type { Group } from "h5wasm/node";
import { isRecord } from "../../numerics/index.ts";
import { VERSION } from "../../version.ts";
import { type Hdf5Reader, readHdf5 } from "../hdf5/reader.ts";
import { writeAttributes } from "../hdf5/writer.ts";
import { parseJson } from "../wire/json.ts";

const FORMAT = { format: "stratahub-platform", format_version: 1, layout: "CarboKitten 0.6" };

/** Under /input, since CarboKitten takes anything else at the root for output. */
const GROUP = "/input/stratahub";

/** `parameters` is JSON. */
export function writeProvenance(root: Group, parameters: string | undefined): void {
  writeAttributes(root, { ...FORMAT, software: `stratahub ${VERSION}` });
  if (parameters !== undefined) writeAttributes(root.create_group(GROUP.slice(1)), { parameters });
}

export function isOurRun(file: Hdf5Reader): boolean {
  return file.attributes("/").format === FORMAT.format;
}

/** The JSON that `writeProvenance` was given, if any. */
export function storedParameters(file: Hdf5Reader): string | undefined {
  const text = file.kind("/input") && file.kind(GROUP) === "group" ? file.attributes(GROUP).parameters : undefined;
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
    if (isRecord(parameters)) return parameters;
    throw file.fault(GROUP, 'the attribute "parameters" must be a JSON object');
  });
}
