import fs from "node:fs";
import { onTestFinished, vi } from "vitest";

/** Has each rename for which `fails` holds fail with `code`. Windows' EPERM is tried again, and EIO is not. */
export function failRenames(code: string, fails: (from: string, to: string) => boolean): void {
  const { rename } = fs.promises;
  const spy = vi.spyOn(fs.promises, "rename").mockImplementation(async (from, to) => {
    if (!fails(String(from), String(to))) return rename(from, to);
    throw Object.assign(new Error(`${code}: no, rename '${from}'`), { code, errno: -1 });
  });
  onTestFinished(() => spy.mockRestore());
}
