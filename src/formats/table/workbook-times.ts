/**
 * read-excel-file makes a date in 1899 of a duration, cuts off a time where it should round, and reads an ISO time in the
 * machine's zone. This mends such cells first.
 */

type Look = "date" | "clock" | undefined;

const DAY_MS = 86_400_000;
/** Excel counts a 29 February 1900, which never was, as its day 60. */
const FALSE_LEAP_DAY = 60;

const STYLED = /<c ([^<>]*\bs="(\d+)"[^<>]*)>((?:<f[^<>]*>(?:[^<]*<\/f>)?)?)<v>([-+.\deE]+)<\/v>/g;
const WITHOUT_ZONE = /(\bt="d"[^<>]*><v>[\d-]+T[\d:.]+)(?=<\/v>)/g;

function lookOf(id: number, code: string | undefined): Look {
  if (code === undefined) {
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return "clock";
    return id >= 14 && id <= 22 ? "date" : undefined;
  }
  const signs = code.replace(/&quot;.*?&quot;|\\.|\[(?![hms]+\])[^\]]*\]|AM\/PM/gi, "");
  if (!/^[ymdhs0[\]\s:./,;@-]+$/i.test(signs)) return undefined;
  if (/[yd]/i.test(signs)) return "date";
  return /[hms]\]?:|:[ms]|\[[hms]+\]/i.test(signs) ? "clock" : undefined;
}

/** For each style of cell, by its number, whether it shows a date or hours and minutes. */
export function looksIn(styles: string): Look[] {
  const idOf = (tag: string): number => Number(/\bnumFmtId="(\d+)"/.exec(tag)?.[1]);
  const formats = styles.split("</numFmts>")[0].match(/<numFmt [^<>]*>/g) ?? [];
  const codes = new Map(formats.map((tag) => [idOf(tag), /\bformatCode="([^"]{0,255})"/.exec(tag)?.[1]]));
  const cellStyles = styles.split(/<\/?cellXfs/)[1]?.match(/<xf\b[^<>]*>/g) ?? [];
  return cellStyles.map(idOf).map((id) => lookOf(id, codes.get(id)));
}

/** "36:00:00" for 1.5 days. */
function clockText(days: number): string {
  const ms = Math.round(Math.abs(days) * DAY_MS);
  const hours = String(Math.floor(ms / 3_600_000)).padStart(2, "0");
  const rest = new Date(ms % 3_600_000).toISOString().slice(13, -1).replace(".000", "");
  return `${days < 0 ? "-" : ""}${hours}${rest}`;
}

export function withTimesMended(sheet: string, looks: readonly Look[], workbook: string): string {
  const zoned = sheet.includes('t="d"') ? sheet.replace(WITHOUT_ZONE, "$1Z") : sheet;
  if (!looks.some(Boolean)) return zoned;
  const countsFrom1900 = !/\bdate1904="(1|true)"/.test(workbook);
  return zoned.replace(STYLED, (cell, attributes: string, style, formula, value) => {
    const look = looks[style];
    if (!look) return cell;
    const days = Number(value);
    const isExact = look === "date" && days > FALSE_LEAP_DAY && Number.isInteger(days);
    if (isExact || /\bt="(?!n")/.test(attributes) || !Number.isFinite(days * DAY_MS)) return cell;
    if (look === "clock") return `<c ${attributes.replace(/\bt="n"/, "")} t="str"><v>${clockText(days)}</v>`;
    const shift = countsFrom1900 && days >= 1 && days < FALSE_LEAP_DAY ? 1 : 0;
    return `<c ${attributes}>${formula}<v>${days + shift + 0.5 / DAY_MS}</v>`;
  });
}
