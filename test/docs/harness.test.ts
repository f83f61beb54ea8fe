// The test of the manual has to be able to fail.
import { describe, expect, it } from "vitest";
import { isPosix } from "../command.ts";
import { scratch } from "../scratch.ts";
import { parsePage } from "./pages.ts";
import { blocksFor, COMMAND_LINE, follow, installForNode, PROGRAMS } from "./runners.ts";
import { commentAgrees, outputAgrees, showsValues } from "./shown.ts";

const fenced = (language: string, code: string): string => `\`\`\`${language}\n${code}\n\`\`\`\n\n`;

function followPage(runner: typeof COMMAND_LINE, text: string): Promise<void> {
  const home = scratch();
  installForNode(home);
  return follow(runner, blocksFor(runner, parsePage(`# Title\n\n${text}`).blocks), { home, folder: home });
}

describe("a comment", () => {
  it.for([
    ["2, NaN, 5: the 2nd is lost", "Float64Array(3) [ 2, NaN, 5 ]", true],
    ["[0.5, missing]", "Union{Missing, Float64}[0.5, missing]", true],
    ["0.67 m", "[1] 0.6666667", true],
    ["1.2e-5", "0.0000123", true],
    ["1, 2, …", "1 2 3 4", true],
    ["0.66", "0.6666667", false],
    ["-1", "1", false],
    ["2, 5", "2 NaN 5", false],
    ["2", "2 3", false],
    ["2", "", false],
    ['"adm"', "sac", false],
  ] as const)("%j against %j is %s", ([comment, printed, agrees]) => {
    expect([showsValues(comment), commentAgrees(comment, printed)]).toEqual([true, agrees]);
  });

  it("may be words alone", () => expect(["NA in a hiatus", "a float"].map(showsValues)).toEqual([false, false]));
});

it("holds a block of output to its words and numbers", () => {
  const printed = "rate  mean\n50 0.3312\n200 0.3349\n";
  const shown = ["rate mean 50 0.33 200 0.33", "rate … 0.335", "rate mean 50 0.33", "rate sd …", "… 0.34"];
  expect(shown.map((output) => outputAgrees(output, printed))).toEqual([true, true, false, false, false]);
});

describe("a page fails", () => {
  it("with a wrong comment in a later block", async () => {
    const page = fenced("js", "const a = 2;") + fenced("js", "console.log(a); // 2\na + 1; // 4");
    await expect(followPage(PROGRAMS.JavaScript, page)).rejects.toThrow(/^line 9 shows 4, but prints 3\n$/);
  });

  it("with a wrong block of output", async () => {
    const page = `${fenced("js", 'console.log("one");')}It prints:\n\n${fenced("text", "two")}`;
    await expect(followPage(PROGRAMS.JavaScript, page)).rejects.toThrow("line 3 prints\none");
  });

  it("with a type error", async () => {
    const page = fenced("ts", 'import { createAdm } from "stratahub/adm";\ncreateAdm("none");');
    await expect(followPage(PROGRAMS.TypeScript, page)).rejects.toThrow("page.mts(5,");
  });

  it.runIf(isPosix)("with a faulty study, or a faulty command before a sound one", async () => {
    await expect(followPage(COMMAND_LINE, fenced("toml", '[steps.a]\nop = "adm.none"'))).rejects.toThrow("adm.none");
    await expect(followPage(COMMAND_LINE, fenced("sh", "stratahub none\nstratahub --help"))).rejects.toThrow("line 4");
  });

  it.runIf(isPosix)("with an unmarked command of another program, but not with a marked one", async () => {
    const block = fenced("sh", "mkdir a && false");
    await expect(followPage(COMMAND_LINE, block)).rejects.toThrow("line 3 needs <!-- not run");
    await expect(followPage(COMMAND_LINE, `<!-- not run: it fails -->\n\n${block}`)).resolves.toBeUndefined();
  });

  it("with a misspelt note", () => {
    expect(() => parsePage(`<!-- notrun: a template -->\n\n${fenced("sh", "")}`)).toThrow("is none of");
  });
});
