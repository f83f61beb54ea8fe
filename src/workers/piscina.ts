import { createRequire } from "node:module";
import type { Piscina } from "piscina";

/** Threads that run the default export of the built module at `stem`, a URL without its ending. */
export function startPiscina<Job, Result>(
  stem: URL,
  options: ConstructorParameters<typeof Piscina>[0],
): Piscina<Job, Result> {
  // Loaded here, since a private hub may never need a thread.
  const library: typeof import("piscina") = createRequire(import.meta.url)("piscina");
  const piscina = new library.Piscina<Job, Result>({
    filename: `${stem}.js`,
    // By default an idle worker blocks its event loop, and would never finish closing a job's port.
    atomics: "disabled",
    ...options,
  });
  // A worker that dies while idle is replaced; one that dies at work fails its job.
  piscina.on("error", () => {});
  return piscina;
}
