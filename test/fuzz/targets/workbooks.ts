import { call } from "../../../src/operations/call.ts";
import { fixture, type Target } from "../harness/target.ts";

const read: Target["read"] = (path) => call("table.read", { path });

export default [{ name: "libreoffice.xlsx", write: fixture("formats/libreoffice/core.xlsx"), read }] satisfies Target[];
