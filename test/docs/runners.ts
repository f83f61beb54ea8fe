import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { IN_UTF8, LANGUAGES, type Language, prepareRInstallation, withRLibrary } from "../../scripts/languages.ts";
import { BIN, isPosix, ROOT } from "../command.ts";
import { JULIA } from "../julia.ts";
import type { Block } from "./pages.ts";
import { type Syntax, scriptOf, untruths } from "./script.ts";

/** Where a page is followed: in `folder`, with `home` above it holding what the reader has installed. */
export interface Desk {
  readonly home: string;
  readonly folder: string;
}

interface Runner extends Syntax {
  /** The tags of its fences. */
  readonly tags: readonly string[];
  readonly needs?: Language;
  /** Gives what the blocks printed. */
  readonly run: (blocks: readonly Block[], desk: Desk) => Promise<string>;
}

export const TIMEOUT = 300_000;

function execute([program, ...args]: string[], { home, folder }: Desk): Promise<string> {
  const env = {
    ...process.env,
    ...IN_UTF8,
    NO_COLOR: "1",
    FORCE_COLOR: undefined,
    STRATAHUB_URL: undefined,
    STRATAHUB_BIN: isPosix ? undefined : BIN,
    PATH: [path.join(home, "node_modules/.bin"), process.env.PATH].join(path.delimiter),
    PYTHONPATH: path.join(ROOT, "bridges/python/src"),
    ...withRLibrary(home),
  };
  return new Promise((resolve, reject) => {
    const options = { cwd: folder, env, timeout: TIMEOUT, killSignal: "SIGKILL", maxBuffer: 2 ** 28 } as const;
    const child = execFile(program, args, options, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout.slice(-2000)}`)) : resolve(stdout.replaceAll("\r\n", "\n")),
    );
    child.stdin?.end();
  });
}

function save(name: string, lines: readonly string[], { folder }: Desk): string {
  fs.writeFileSync(path.join(folder, name), `${lines.join("\n")}\n`);
  return name;
}

/** Makes "stratahub" a command, and importable from every folder in `home`. */
export function installForNode(home: string): void {
  fs.mkdirSync(path.join(home, "node_modules/.bin"), { recursive: true });
  const command = `#!/bin/sh\nexec '${process.execPath}' '${BIN}' "$@"\n`;
  fs.writeFileSync(path.join(home, "node_modules/.bin/stratahub"), command, { mode: 0o755 });
  // On Windows, any other link needs a privilege.
  fs.symlinkSync(ROOT, path.join(home, "node_modules/stratahub"), "junction");
  fs.symlinkSync(path.join(ROOT, "node_modules/@types"), path.join(home, "node_modules/@types"), "junction");
}

const rInstallations = new Map<string, Promise<string>>();

async function installForR(home: string): Promise<void> {
  if (!rInstallations.has(home)) rInstallations.set(home, execute(prepareRInstallation(home), { home, folder: home }));
  await rInstallations.get(home);
}

const IMPORT = /^import (?:(type )?\{([^}]*)\}|(.+)) from (".+");$/gm;

/** Imports move to the first line, and each block opens a scope within the last, so that it may use a name again. */
function moduleOf(blocks: readonly Block[], syntax: Syntax): string[] {
  const script = scriptOf(blocks, syntax);
  for (const { line } of blocks) script[line - 1] = `{ ${script[line - 1]};`;
  const imports = new Set<string>();
  const body = script.join("\n").replace(IMPORT, (statement, type = "", names, whole, source) => {
    const clauses = whole ? [whole] : names.match(/[^,\s][^,]*(?<!\s)/g).map((name) => `${type}{ ${name} }`);
    for (const clause of clauses) imports.add(`import ${clause} from ${source};`);
    return statement.replace(/.+/g, "");
  });
  return [[...imports].join(" ") + body, "}".repeat(blocks.length)];
}

/** npx would fetch a package of that name if it found none installed. */
const withoutNpx = (line: string): string => line.replaceAll("npx stratahub", "stratahub");

/** A study is saved, and then run, unless the next block does that. */
function studyAsCommands(block: Block, next: Block | undefined, desk: Desk): Block {
  const file = block.notes.file ?? "study.toml";
  const source = path.join(desk.folder, save(`.line-${block.line}.toml`, block.lines, desk));
  const isRunNext = next?.lines.some((line) => line.includes(`stratahub run ${file}`));
  const run = isRunNext ? [] : [`stratahub run ${file} --out .out-${block.line}`];
  return { ...block, lines: [[`cp '${source}' ${file}`, ...run].join("; ")] };
}

const JAVASCRIPT: Syntax = { comment: "//", print: "console.log", say: (text) => `console.log("${text}")` };

export const COMMAND_LINE: Runner = {
  tags: ["sh", "toml"],
  comment: "#",
  print: "echo",
  say: (text) => `echo ${text}`,
  run(blocks, desk) {
    const commands = blocks.map((block, i) =>
      block.language === "toml" ? studyAsCommands(block, blocks[i + 1], desk) : block,
    );
    const [, ...script] = scriptOf(commands, this);
    const setUp = `trap 'echo "at line $LINENO" >&2' ERR`;
    return execute(["bash", "-eo", "pipefail", save("page.sh", [setUp, ...script.map(withoutNpx)], desk)], desk);
  },
};

export const PROGRAMS: Record<string, Runner> = {
  JavaScript: {
    tags: ["js"],
    ...JAVASCRIPT,
    run(blocks, desk) {
      return execute([process.execPath, save("page.mjs", moduleOf(blocks, this), desk)], desk);
    },
  },
  TypeScript: {
    tags: ["ts"],
    ...JAVASCRIPT,
    async run(blocks, desk) {
      const options = ["--strict", "--skipLibCheck", "--target", "es2023", "--module", "nodenext", "--types", "node"];
      const compiler = [process.execPath, path.join(ROOT, "node_modules/typescript/bin/tsc")];
      await execute([...compiler, ...options, "--lib", "es2023", save("page.mts", moduleOf(blocks, this), desk)], desk);
      return execute([process.execPath, "page.mjs"], desk);
    },
  },
  Python: {
    tags: ["python"],
    needs: "python",
    comment: "#",
    print: "print",
    say: (text) => `print("${text}")`,
    run(blocks, desk) {
      return execute([LANGUAGES.python[0], save("page.py", scriptOf(blocks, this), desk)], desk);
    },
  },
  R: {
    tags: ["r"],
    needs: "r",
    comment: "#",
    print: "print",
    say: (text) => `writeLines("${text}")`,
    async run(blocks, desk) {
      await installForR(desk.home);
      return execute([LANGUAGES.r[0], save("page.R", scriptOf(blocks, this), desk)], desk);
    },
  },
  Julia: {
    tags: ["julia"],
    needs: "julia",
    comment: "#",
    print: "println",
    say: (text) => `println("${text}")`,
    run(blocks, desk) {
      return execute([...JULIA, save("page.jl", scriptOf(blocks, this), desk)], desk);
    },
  },
};

export function blocksFor(runner: Runner, blocks: readonly Block[]): Block[] {
  return blocks.filter(({ language, notes }) => runner.tags.includes(language) && !notes["not run"]);
}

const REACHES_OUT = /install\.packages|install_git|Pkg\.|connect\(|:\/\/|stratahub serve|--slurm/;
const OTHER_PROGRAM = /(^|[|&;] *)(?![|&; ]|#|$|(npx )?stratahub |cd |mkdir )/;

/** A test must not install anything, serve, or dial a host, so such a block fails before it starts. */
function refuseToLeaveFolder({ language, line, lines }: Block): void {
  const statements = lines.join("\n").replaceAll("\\\n", "").split("\n");
  const commands = language === "sh" ? statements.map((text) => text.replace(/'.*?'|".*?"|#.*/g, "")) : [];
  const outside =
    (language !== "toml" && statements.find((text) => REACHES_OUT.test(text))) ||
    commands.find((text) => OTHER_PROGRAM.test(text));
  if (outside) throw new Error(`the block at line ${line} needs <!-- not run: REASON --> before it, for: ${outside}`);
}

/** Runs the blocks in their folder, and throws if one fails or shows a wrong output. */
export async function follow(runner: Runner, blocks: readonly Block[], desk: Desk): Promise<void> {
  if (blocks.length === 0) return;
  blocks.forEach(refuseToLeaveFolder);
  const folder = path.join(desk.folder, blocks.find(({ notes }) => notes.in)?.notes.in ?? "");
  const stdout = await runner.run(blocks, { ...desk, folder });
  const commented = blocks.map((block) => (block.language === "toml" ? { ...block, lines: [] } : block));
  const faults = untruths(commented, runner, stdout);
  if (faults.length > 0) throw new Error(faults.join("\n"));
}
