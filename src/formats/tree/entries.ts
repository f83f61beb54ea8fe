/** The trees of a Newick or NEXUS file, still as text. */
import { InputError } from "../../base/index.ts";
import { lineAt, type Statement, statementsOf, wordsOf } from "./statements.ts";

export interface TreeEntry extends Statement {
  readonly name?: string;
  /** The taxa by the words that stand for them, in the file's order. */
  readonly taxa?: ReadonlyMap<string, string>;
}

const NEXUS = /^\s*#nexus/i;
const TREE = /^(u?)tree\s+(?:\*\s*)?('(?:[^']|'')*'|[^=]*)\s*=\s*/i;
/** PHYLIP and PAML put the numbers of tips and trees first. */
const COUNTS = /^\d+(\s+\d+)?\s+(?=\()/;

/** Whether a text begins as a file of trees does. */
export const beginsAsTrees = (start: string): boolean =>
  NEXUS.test(start) || /^\s*(\[[^\]]*\]\s*)*\((\s*\(|[^\r\n]*:\s*[\d.[-])/.test(start);

function translation(place: () => string, text: string): Map<string, string> {
  const taxa = new Map<string, string>();
  for (const [key, ...name] of wordsOf(text.slice("translate".length))) {
    if (name.length === 0 || taxa.has(key))
      throw new InputError(place(), `the translate table must give "${key}" one name, followed by a comma.`);
    taxa.set(key, name.join(" "));
  }
  return taxa;
}

function* nexusEntries(file: string, text: string): Generator<TreeEntry> {
  let block = "";
  let listed: Map<string, string> | undefined;
  let translated: Map<string, string> | undefined;
  for (const statement of statementsOf(file, text)) {
    const said = statement.text.replace(NEXUS, "").trimStart();
    const command = /^\w*/.exec(said)?.[0].toLowerCase();
    if (command === "begin") [block, translated] = [said.slice("begin".length).trim().toLowerCase(), undefined];
    if (command === "taxlabels") {
      const names = wordsOf(said).flat().slice(1);
      // A taxon that is called "2" is not the second one.
      listed = new Map(names.map((name, i) => [names.includes(String(i + 1)) ? name : String(i + 1), name]));
    }
    if (block !== "trees") continue;
    if (command === "translate") translated = translation(() => `${file}, line ${lineAt(text, statement.at)}`, said);
    const head = TREE.exec(said);
    if (!head) continue;
    yield {
      ...statement,
      text: said.slice(head[0].length),
      name: wordsOf(head[2]).flat().join(" "),
      taxa: translated ?? listed,
      isUnrooted: statement.isUnrooted || head[1] !== "",
    };
  }
}

export function* treeEntries(file: string, text: string): Generator<TreeEntry> {
  if (NEXUS.test(text)) return yield* nexusEntries(file, text);
  if (/^\s*[<{]/.test(text)) {
    const way = 'In R, read it with treeio or RNeXML, and save it with ape::write.tree(tree, "OUT.nwk").';
    throw new InputError(file, `is XML or JSON, such as phyloXML or NeXML, and not Newick or NEXUS. ${way}`);
  }
  for (const statement of statementsOf(file, text)) {
    const tree = statement.text.replace(COUNTS, "");
    if (tree.startsWith("(")) yield { ...statement, text: tree };
    else if (tree !== "") {
      throw new InputError(
        `${file}, line ${lineAt(text, statement.at)}`,
        `${JSON.stringify(tree.slice(0, 30))} begins no tree. A Newick tree begins with "(", and a NEXUS file with #NEXUS; remove any other text.`,
      );
    }
  }
}
