export * as adm from "./api/adm.ts";
export * as assemblage from "./api/assemblage.ts";
export * as chronology from "./api/chronology.ts";
export * as grains from "./api/grains.ts";
export * as paleo from "./api/paleo.ts";
export * as platform from "./api/platform.ts";
export { InputError } from "./base/index.ts";
export { type CallOptions, call, type OperationName, type ParamsOf, type ResultOf } from "./operations/index.ts";
export { VERSION } from "./version.ts";
