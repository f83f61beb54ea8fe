/** The numbers of a result, as a report shows them. */
import { brief, isNdArray, isRecord, isTable, type Table, type Units } from "../../base/index.ts";
import { stack } from "../archive/layout.ts";
import { tableCells } from "../key-numbers.ts";
import { type Html, html } from "./html.ts";

const MOST_FIELDS = 30;
const DEEPEST = 3;

function tableView(table: Table, units: Units): Html {
  const { header, rows, note } = tableCells(table, units);
  return html`<table>${note && html`<caption>${note}</caption>`}
<tr>${header.map((name) => html`<th>${name}</th>`)}</tr>
${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</table>`;
}

export function numbersView(value: unknown, units: Units, field = "value", depth = 0): Html {
  const table = isTable(value) ? value : Array.isArray(value) && depth === 0 ? stack(value) : undefined;
  if (table && depth < 2) return tableView(table, units);
  if (!isRecord(value) || isNdArray(value) || table || depth === DEEPEST - 1)
    return html`${brief(value, units, field)}`;
  const fields = Object.entries(value).filter(([name, part]) => part !== null && name !== "seed");
  const rows = fields
    .slice(0, MOST_FIELDS)
    .map(([name, part]) => html`<tr><th>${name}</th><td>${numbersView(part, units, name, depth + 1)}</td></tr>\n`);
  return html`<table class="fields">${rows}${fields.length > MOST_FIELDS && html`<tr><th>…</th></tr>`}</table>`;
}
