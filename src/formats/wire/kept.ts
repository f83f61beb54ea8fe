const MOST_ARRAYS = 64;
const MOST_BYTES = 4 << 20;

/** The vectors that one client has asked the hub to keep, by the client's keys. Those that it named longest ago go first. */
export class KeptArrays {
  readonly #entries = new Map<number, { readonly array: Float64Array; lastUse: number }>();
  #bytes = 0;
  #uses = 0;

  get(key: number): Float64Array | undefined {
    const entry = this.#entries.get(key);
    if (entry) entry.lastUse = ++this.#uses;
    return entry?.array;
  }

  keep(key: number, array: Float64Array): void {
    this.#drop(key);
    this.#entries.set(key, { array, lastUse: ++this.#uses });
    this.#bytes += array.byteLength;
    while (this.#entries.size > MOST_ARRAYS || this.#bytes > MOST_BYTES) {
      this.#drop([...this.#entries].reduce((a, b) => (a[1].lastUse < b[1].lastUse ? a : b))[0]);
    }
  }

  #drop(key: number): void {
    this.#bytes -= this.#entries.get(key)?.array.byteLength ?? 0;
    this.#entries.delete(key);
  }
}
