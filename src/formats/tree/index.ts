export { countTrees, holdsTrees, readTree, type TreeOptions } from "./read.ts";
