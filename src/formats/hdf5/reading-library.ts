/**
 * The instance of h5wasm that reads. A damaged file can leave HDF5's memory in any state, so an instance is replaced
 * after its first failure, and none that has read a file ever writes one.
 */
import { type H5Module, Hdf5Error, type HookedFileSystem, watchModule } from "./library.ts";
import { guardTextHeap } from "./text-heap.ts";

export interface Library {
  readonly module: H5Module;
  readonly isSpent: boolean;
  /** As `Checked`. The calls may take `bytes` of memory beyond what any call may. */
  checked<T>(file: string, calls: () => T, bytes?: number): T;
  close(file: string, id: bigint | undefined): void;
}

type Factory = (settings: object) => Promise<H5Module>;

/** HDF5 clears as much memory as a damaged length asks for. Its own caches take a fraction of this. */
const BYTES_A_CALL = 2 ** 28;

async function load(): Promise<Library> {
  const { default: create }: { default: Factory } = await import(
    new URL("hdf5_util.js", import.meta.resolve("h5wasm/node")).href
  );
  let heap = new Uint8Array(0);
  let mostBytes = Infinity;
  let isSpent = false;
  const module = await create({
    noInitialRun: true,
    get HEAPU8() {
      return heap;
    },
    // Emscripten sets this when the heap has grown, and prints what is thrown here. Throwing from there ends the call.
    set HEAPU8(grown) {
      heap = grown;
      if (grown.length > mostBytes) throw new Hdf5Error("out of memory");
    },
    printErr(message: string) {
      // A name that is not UTF-8 gives a warning, and does not keep the other objects from being read.
      if (!message.startsWith("warning")) throw new Hdf5Error(message);
    },
  });
  const checked = watchModule(module);
  const fs = module.FS as unknown as HookedFileSystem;
  guardTextHeap(fs);

  const library: Library = {
    module,
    get isSpent() {
      return isSpent;
    },
    checked(file, calls, bytes = 0) {
      mostBytes = heap.length + BYTES_A_CALL + bytes;
      try {
        return checked(file, calls);
      } catch (error) {
        isSpent = true;
        throw error instanceof Hdf5Error ? error : new Hdf5Error(String(error), { cause: error });
      }
    },
    close(file, id) {
      try {
        if (!isSpent && id !== undefined) library.checked(file, () => module.close_file(id));
      } finally {
        // A heap never shrinks.
        isSpent ||= heap.length > BYTES_A_CALL;
        if (isSpent) for (const stream of fs.streams) if (stream?.path === file) fs.close(stream);
      }
    },
  };
  return library;
}

let current: Promise<Library> | undefined;

export async function loadLibrary(): Promise<Library> {
  for (;;) {
    current ??= load();
    const loading = current;
    const library = await loading;
    if (!library.isSpent) return library;
    if (current === loading) current = undefined;
  }
}
