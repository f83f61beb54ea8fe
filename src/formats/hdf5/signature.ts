import fs from "node:fs";

const SIGNATURE = Buffer.from([0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a]);

/** Where the superblock is: at the start, or after a user block of 512, 1024, … bytes. */
export function findSignature(descriptor: number): number | undefined {
  const bytes = Buffer.alloc(SIGNATURE.length);
  for (let at = 0; fs.readSync(descriptor, bytes, 0, bytes.length, at) === bytes.length; at = 2 * at || 512) {
    if (bytes.equals(SIGNATURE)) return at;
  }
  return undefined;
}

/** Whether a readable file has HDF5's signature. */
export function isHdf5(file: string): boolean {
  const descriptor = fs.openSync(file, "r");
  try {
    return findSignature(descriptor) !== undefined;
  } finally {
    fs.closeSync(descriptor);
  }
}
