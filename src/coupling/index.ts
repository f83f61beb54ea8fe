export * from "./column/index.ts";
export * from "./dating/index.ts";
export * from "./virtual-core/index.ts";
