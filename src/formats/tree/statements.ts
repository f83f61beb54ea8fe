/** Newick and NEXUS are both statements that end in ";", with 'quoted words' and [comments], which may nest. */
import { InputError } from "../../base/index.ts";

export interface Statement {
  /** Without comments, and with every quoted word in single quotes. */
  readonly text: string;
  /** Where it begins in the file's text. */
  readonly at: number;
  readonly isUnrooted: boolean;
  readonly isEnded: boolean;
}

export const lineAt = (text: string, at: number): number => text.slice(0, at).split(/\r\n?|\n/).length;

function endOfComment(file: string, text: string, start: number): number {
  const brackets = /[[\]]/g;
  brackets.lastIndex = start;
  for (let depth = 0, found = brackets.exec(text); found; found = brackets.exec(text)) {
    depth += found[0] === "[" ? 1 : -1;
    if (depth === 0) return brackets.lastIndex;
  }
  throw new InputError(`${file}, line ${lineAt(text, start)}`, 'has a "[" without its "]". The file may be cut short.');
}

export function* statementsOf(file: string, text: string): Generator<Statement> {
  // A quote opens a word only at its start, so O'Brien needs none.
  const special = /[[;]|(?<![^\s(),=\]])(?:'[^'\r\n]*(?:''[^'\r\n]*)*'|"[^"\r\n]*")/g;
  let [parts, start, from, isUnrooted]: [string[], number, number, boolean] = [[], 0, 0, false];
  const statement = (isEnded: boolean): Statement => {
    const at = start + Math.max(0, text.slice(start, from).search(/\S/));
    return { text: parts.join("").trim(), at, isUnrooted, isEnded };
  };
  for (let found = special.exec(text); found; found = special.exec(text)) {
    const [sign] = found;
    parts.push(text.slice(from, found.index));
    if (sign === "[") special.lastIndex = endOfComment(file, text, found.index);
    from = special.lastIndex;
    if (sign === "[") isUnrooted ||= from - found.index === 4 && text.slice(found.index, from).toUpperCase() === "[&U]";
    else if (sign[0] === "'") parts.push(sign);
    else if (sign[0] === '"') parts.push(`'${sign.slice(1, -1).replaceAll("'", "''")}'`);
    else {
      yield statement(true);
      [parts, start, isUnrooted] = [[], from, false];
    }
  }
  parts.push(text.slice(from));
  from = text.length;
  yield statement(false);
}

/** The words of a statement without their quotes, in the groups that commas part. */
export function wordsOf(text: string): string[][] {
  const groups: string[][] = [[]];
  for (const [word, inQuotes] of text.matchAll(/'([^']*(?:''[^']*)*)'|,|[^\s,]+/g)) {
    if (word === ",") groups.push([]);
    else groups[groups.length - 1].push(inQuotes?.replaceAll("''", "'") ?? word);
  }
  return groups.filter((group) => group.length > 0);
}
