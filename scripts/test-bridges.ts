// Runs the clients' own tests side by side, and says which were skipped because a language is missing.
// `test-bridges.ts r hub` runs one client's; what follows the language goes to its test runner.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { messageOf } from "../src/base/message.ts";
import { IN_UTF8, isInstalled, LANGUAGES, type Language, prepareRInstallation, withRLibrary } from "./languages.ts";

const root = path.dirname(import.meta.dirname);

/** What a command prints. If it fails, that is the error's message. */
async function run([program, ...args]: string[], cwd: string, variables: NodeJS.ProcessEnv = {}): Promise<string> {
  const env = { ...process.env, ...IN_UTF8, STRATAHUB_URL: undefined, NODE_EXTRA_CA_CERTS: undefined, ...variables };
  const child = spawn(program, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  let said = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (said += text));
  const [status] = await once(child, "close");
  if (status !== 0) throw new Error(said);
  return said;
}

async function testR([filter = "."]: string[]): Promise<string> {
  const library = fs.mkdtempSync(path.join(os.tmpdir(), "stratahub-r-"));
  const code =
    "testthat::test_dir('r-source/tests/testthat', Sys.getenv('TEST_FILTER'), " +
    "package = 'stratahub', load_package = 'installed', reporter = 'check')";
  try {
    await run(prepareRInstallation(library), library);
    return await run([LANGUAGES.r[0], "-e", code], library, {
      ...withRLibrary(library),
      TEST_FILTER: filter,
      STRATAHUB_CHECKOUT: root,
      STRATAHUB_BIN: path.join(root, "dist/cli/main.js"),
      NOT_CRAN: "true",
      // testthat loads processx, which would otherwise keep from parallel the signal that a fork has ended.
      PROCESSX_NOTIFY_OLD_SIGCHLD: "true",
    });
  } finally {
    fs.rmSync(library, { recursive: true, force: true, maxRetries: 5 });
  }
}

const JULIA_FLAGS = ["--startup-file=no", "--depwarn=error", "-O0", "--threads=2", "--project=bridges/julia"];

const TESTS: Record<Language, (args: string[]) => Promise<string>> = {
  python: (args) => run([LANGUAGES.python[0], "-m", "pytest", "-q", ...args], path.join(root, "bridges/python")),
  r: testR,
  julia: () => run([LANGUAGES.julia[0], ...JULIA_FLAGS, "bridges/julia/test/runtests.jl"], root),
};

async function test(language: Language, args: string[]): Promise<void> {
  try {
    console.log(`\nbridges/${language}\n${await TESTS[language](args)}`);
  } catch (error) {
    console.log(`\nbridges/${language} FAILED\n${messageOf(error)}`);
    process.exitCode = 1;
  }
}

const [named, ...args] = process.argv.slice(2) as [Language?, ...string[]];
for (const language of named ? [named] : (Object.keys(TESTS) as Language[])) {
  if (named || isInstalled(language)) void test(language, args);
  else console.log(`Skipped bridges/${language}: this fails here: ${LANGUAGES[language].join(" ")}`);
}
