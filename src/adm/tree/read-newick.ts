import { InputError } from "../../base/index.ts";
import { createPhylo, type Phylo } from "./phylo.ts";

const BLANKS_AND_COMMENT = /\s*(\[[^\]]*\]\s*)?/y;
/** Spaces inside a bare name are against the standard, but people type them. */
const BARE_WORD = /[^()[\],:;\r\n]*/y;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A place in the text, which always stands past any blanks and [comments]. */
class Scanner {
  private readonly text: string;
  private at = 0;

  constructor(text: string) {
    this.text = text;
    this.advance(0);
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0] ?? "";
  }

  private advance(characters: number): void {
    this.at += characters;
    do this.at += this.match(BLANKS_AND_COMMENT).length;
    while (this.text[this.at] === "[" && this.text.includes("]", this.at));
  }

  get atEnd(): boolean {
    return this.at === this.text.length;
  }

  expected(what: string): InputError {
    const found = this.atEnd ? "the text ends" : `found ${JSON.stringify(this.text.slice(this.at, this.at + 20))}`;
    return new InputError(`text, character ${this.at + 1}`, `expected ${what}, but ${found}.`);
  }

  take(sign: string): boolean {
    const found = this.text[this.at] === sign;
    if (found) this.advance(1);
    return found;
  }

  label(): string {
    if (this.text[this.at] !== "'") {
      const word = this.match(BARE_WORD);
      this.advance(word.length);
      return word.trim();
    }
    let close = this.text.indexOf("'", this.at + 1);
    while (close >= 0 && this.text[close + 1] === "'") close = this.text.indexOf("'", close + 2);
    if (close < 0) throw this.expected("a name with a closing quote");
    const name = this.text.slice(this.at + 1, close).replaceAll("''", "'");
    this.advance(close + 1 - this.at);
    return name;
  }

  length(): number {
    const word = this.match(BARE_WORD);
    const length = DECIMAL.test(word.trim()) ? Number(word) : Number.NaN;
    if (!Number.isFinite(length)) throw this.expected("the edge's length, a finite number");
    this.advance(word.length);
    return length;
  }
}

interface NewickOptions {
  readonly root_time?: number | null;
  /** The length of each edge that has none. By default such an edge is refused. */
  readonly missing_length?: number | null;
}

/**
 * Reads one rooted tree with edge lengths. Tips are numbered as they appear, inner nodes as their brackets open, and
 * edges are listed as their child begins. Names of inner nodes become `node_label`, and the root's length `root_edge`.
 */
export function fromNewick(text: string, { root_time, missing_length }: NewickOptions = {}): Phylo {
  const scanner = new Scanner(text);
  if (!scanner.take("(")) throw scanner.expected('"(" to begin a Newick tree');
  const tip_label: string[] = [];
  const node_label = [""];
  // Until the tips are counted, the inner nodes are -1, -2, …
  const ends: number[] = [];
  const edge_length: number[] = [];
  const open = [{ node: -1, row: -1 }];
  while (open.length > 0) {
    let row = edge_length.push(Number.NaN) - 1;
    const isInner = scanner.take("(");
    const child = isInner ? -node_label.push("") : tip_label.push(scanner.label());
    ends.push(open[open.length - 1].node, child);
    if (isInner) {
      open.push({ node: child, row });
      continue;
    }
    while (open.length > 0) {
      const length = scanner.take(":") ? scanner.length() : missing_length;
      if (length == null) throw scanner.expected('":" and a length, which every edge needs');
      edge_length[row] = length;
      if (scanner.take(",")) break;
      if (!scanner.take(")")) throw scanner.expected('"," or ")"');
      const [closed] = open.splice(-1);
      node_label[-closed.node - 1] = scanner.label();
      row = closed.row;
    }
  }
  const rootEdge = scanner.take(":") && { root_edge: scanner.length() };
  if (!scanner.take(";")) throw scanner.expected('";" to end the tree');
  if (!scanner.atEnd) throw scanner.expected('only one tree, and nothing after its ";"');
  const data = Float64Array.from(ends).map((node) => (node > 0 ? node : tip_label.length - node));
  return createPhylo({
    edge: { shape: [edge_length.length, 2], data },
    edge_length,
    tip_label,
    root_time,
    ...(node_label.some((label) => label !== "") && { node_label }),
    ...rootEdge,
  });
}
