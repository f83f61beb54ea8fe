import { isatty } from "node:tty";
import type { Monitor } from "../base/index.ts";

const BAR_WIDTH = 30;

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
}

/** Rows of cells as indented lines, in columns. */
export function aligned(rows: string[][]): string[] {
  const widths = rows[0]?.map((_, i) => rows.reduce((widest, row) => Math.max(widest, row[i].length), 0));
  return rows.map((row) => `  ${row.map((cell, i) => cell.padEnd(widths[i])).join("  ")}`.trimEnd());
}

function showDuration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Warnings, and on a terminal a progress bar, on standard error. */
export function terminalMonitor(label: string): Monitor {
  let first: { readonly share: number; readonly time: number } | undefined;
  return {
    progress(done, total) {
      if (!process.stderr.isTTY) return;
      const share = total > 0 ? Math.min(1, done / total) : 1;
      const bar = "█".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
      // The pace counts from the first report, since a resumed sweep does not begin at nothing.
      first ??= { share, time: performance.now() };
      const seconds = (performance.now() - first.time) / 1000;
      const isKnown = seconds > 1 && share > first.share && share < 1;
      const left = isKnown ? `, ${showDuration((seconds * (1 - share)) / (share - first.share))} left` : "";
      process.stderr.write(`\r\x1b[K${label} ${bar} ${Math.floor(share * 100)}%${left}`);
    },
    warn(message) {
      clearProgress();
      console.error(`warning: ${label}: ${message}`);
    },
  };
}

/** Aborts on Ctrl-C, a request to terminate, or the end of the terminal. A second one ends the process in the usual way. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => controller.abort());
  // Node forgets at its start that nohup has it ignore a hangup. What shows is that nohup leaves no output on the terminal.
  if (isatty(1) || isatty(2)) process.once("SIGHUP", () => controller.abort());
  else process.on("SIGHUP", () => {});
  return controller.signal;
}
