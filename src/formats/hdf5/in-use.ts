/** h5wasm takes no lock, so it would read a file that is half written. */
import fs from "node:fs";
import type { Superblock } from "./superblock.ts";

/** Whether a program holds the lock that HDF5 takes for writing. Only Linux tells, and only of its own programs. */
function isLocked(descriptor: number): boolean {
  const { dev, ino } = fs.fstatSync(descriptor, { bigint: true });
  const parts = [(dev >> 8n) & 0xfffn, (dev & 0xffn) | ((dev >> 12n) & 0xfff00n)];
  const place = [...parts.map((part) => part.toString(16).padStart(2, "0")), ino].join(":");
  try {
    return new RegExp(`^\\d+: FLOCK +ADVISORY +WRITE +\\S+ ${place} `, "m").test(
      fs.readFileSync("/proc/locks", "utf8"),
    );
  } catch {
    return false;
  }
}

/** Why a file cannot be read yet, if that can be known. */
export function useFault(descriptor: number, superblock: Superblock | undefined): string | undefined {
  if (superblock && !superblock.isOpen) return undefined;
  if (isLocked(descriptor)) return "is still being written by another program; wait until that has closed it";
  return (
    superblock &&
    "is still being written by another program, or that program ended without closing it. Wait until it is closed. " +
      "If nothing is writing it, `h5clear -s` on a copy may recover what was saved; a killed CarboKitten run has to be repeated"
  );
}
