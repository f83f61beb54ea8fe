export { functionNeeds } from "./function-needs.ts";
export { survivors } from "./survivors.ts";
