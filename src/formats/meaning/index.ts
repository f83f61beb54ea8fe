export { called, positionCandidates, timeCandidates, unitOfTimes } from "./axes.ts";
export { atRows, retyped, TOTAL, withoutTotals } from "./rows.ts";
export { type ColumnsRead, candidates, columnsRead, holdsNumbers, listed, theOnly } from "./rule.ts";
export { bareName, hasRole, isSymbol, type Meaning, meaningOf, type Role } from "./vocabulary.ts";
