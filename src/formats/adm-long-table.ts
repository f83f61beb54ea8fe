/** Models as we write them: `t` and `h`, and for an ensemble a row for each tie point of each `member`. */
import type { Adm, Multiadm, Sac } from "../adm/index.ts";
import { InputError, type Table, type Units } from "../base/index.ts";
import type { Seed } from "../numerics/index.ts";
import { hasRole } from "./meaning/index.ts";
import { findName, nameKey, type Sheet, type SheetColumn } from "./table/sheet.ts";

export function modelTable(model: Adm | Sac | Multiadm): { table: Table; units: Units } {
  const units = { t: model.t_unit, h: model.l_unit, sac_h: model.l_unit };
  if (model.kind !== "multiadm")
    return { table: { t: model.t, [model.kind === "sac" ? "sac_h" : "h"]: model.h }, units };
  const { members, labels, seed } = model;
  const member = Int32Array.from(members.flatMap(({ t }, i) => Array(t.length).fill(i + 1)));
  const joined = (field: "t" | "h"): Float64Array => Float64Array.from(members.flatMap((points) => [...points[field]]));
  const table: Table = { member, t: joined("t"), h: joined("h") };
  if (labels) table.label = Array.from(member, (number) => labels[number - 1]);
  if (typeof seed === "number") table.seed = new Float64Array(member.length).fill(seed);
  if (typeof seed === "string") table.seed = Array.from(member, () => seed);
  return { table, units };
}

/** Whether the columns are just those that `modelTable` gives, which leave nothing to decide. */
export function isOwnLayout({ columns }: Sheet): boolean {
  return /^(t,(sac_)?h|member,t,h(,label)?(,seed)?)$/.test(columns.map(({ name }) => name).join());
}

export interface LongLayout {
  /** The columns that tell the members apart, the one that numbers them first. */
  readonly keys: SheetColumn[];
  /** The sheet less those. */
  readonly sheet: Sheet;
  /** For each member, its rows. */
  readonly rows: Int32Array[];
  readonly labels?: string[];
  readonly seed?: Seed;
}

/** In the order of their first rows. */
function rowsByMember(sheet: Sheet, { name, values }: SheetColumn): Map<string, Int32Array> {
  const members = new Map<unknown, { count: number; next: number }>();
  for (const [row, entry] of values.entries()) {
    if (entry === null || Number.isNaN(entry)) throw new InputError(sheet.place(row), `"${name}" is missing.`);
    const member = members.get(entry);
    if (member) member.count++;
    else members.set(entry, { count: 1, next: 0 });
  }
  const rows = new Int32Array(values.length);
  const groups = new Map<string, Int32Array>();
  let end = 0;
  for (const [entry, member] of members) {
    member.next = end;
    end += member.count;
    groups.set(String(entry), rows.subarray(member.next, end));
  }
  for (let row = 0; row < values.length; row++) rows[(members.get(values[row]) as { next: number }).next++] = row;
  return groups;
}

/** Undefined unless the sheet has a column such as `member` or `iteration`. `wanted` picks members by label, or else by `member`. */
export function longLayout(sheet: Sheet, wanted?: readonly (string | number)[] | null): LongLayout | undefined {
  const [own, label, seed] = ["member", "label", "seed"].map((key): SheetColumn | undefined =>
    sheet.columns.find(({ name }) => nameKey(name) === key),
  );
  const repeats = ({ values }: SheetColumn): boolean => new Set<unknown>(values).size < values.length;
  const member = own ?? sheet.columns.find((column) => hasRole(column, "member") && repeats(column));
  if (!member) return undefined;
  const keys = [member, label, seed].filter((column) => column !== undefined);
  const groups = rowsByMember(sheet, member);
  const all = [...groups.values()];
  const names = label ? all.map(([first]) => String(label.values[first] ?? "")) : [...groups.keys()];
  const chosen = wanted?.map((name) => findName(names, String(name), sheet.file)) ?? all.map((_, i) => i);
  const isNamed = label !== undefined || names.some((name, i) => name !== String(i + 1));
  const drawnWith = seed?.values[0];
  return {
    keys,
    sheet: { ...sheet, columns: sheet.columns.filter((column) => !keys.includes(column)) },
    rows: chosen.map((i) => all[i]),
    labels: isNamed || wanted ? chosen.map((i) => names[i]) : undefined,
    seed: !wanted && (typeof drawnWith === "string" || Number.isInteger(drawnWith)) ? (drawnWith as Seed) : undefined,
  };
}
