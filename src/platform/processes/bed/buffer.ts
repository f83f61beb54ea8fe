import type { Physics } from "../../input/setup.ts";
import type { Arena } from "../../kernels/arena.ts";

export const OVERFLOW_WARNING =
  "A parcel of sediment was thicker than the whole buffer, so every layer took its make-up. Unless that was the " +
  "initial sediment, transport has probably gone unstable: try a smaller dt. A larger sediment_buffer_size holds more.";

export interface BufferShape {
  /** The length of a plane. */
  readonly plane: number;
  readonly facies: number;
  readonly layers: number;
  /** The thickness of a full layer, in m. */
  readonly resolution: number;
  readonly physics: Physics;
}

/**
 * Each cell's memory of what its top sediment is made of: a stack of layers, each a vector over the facies that sums
 * to 1 when full. Only the top layer can be partly filled.
 *
 * Nearly every push and pop stays within the top layer, so that lies in planes, where the tuned kernels work on it.
 * The layers beneath lie in a ring for each cell, so that none is ever moved.
 */
export class SedimentBuffer {
  readonly plane: number;
  readonly facies: number;
  readonly resolution: number;
  /** By facies. */
  readonly top: Float64Array;
  /** How many layers each cell holds beneath its top one. Deeper ones are empty. */
  readonly held: Float64Array;
  /** Whether a parcel has been thicker than the whole buffer. */
  overflowed = false;
  /** Whether the deepest layer of a full buffer stands for everything beneath it. */
  readonly #bottomless: boolean;
  readonly #slots: number;
  /** [slot, cell, facies]: neighbours grow alike, so their live slots share pages of memory. */
  readonly #rings: Float64Array;
  /** The slot of the layer just beneath the top one. */
  readonly #heads: Int32Array;
  readonly #parcel: Float64Array;

  constructor({ plane, facies, layers, resolution, physics }: BufferShape, arena: Arena) {
    this.plane = plane;
    this.facies = facies;
    this.resolution = resolution;
    this.top = arena.float64(facies * plane);
    this.held = arena.float64(plane);
    this.#bottomless = physics === "corrected";
    this.#slots = Math.max(layers - 1, this.#bottomless ? 1 : 0);
    this.#rings = new Float64Array(plane * this.#slots * facies);
    this.#heads = new Int32Array(plane);
    this.#parcel = new Float64Array(facies);
  }

  /** Lays a cell's entries of `thickness`, a field by facies in m, on its stack as one mixed parcel. */
  push(cell: number, thickness: Float64Array): void {
    const { top, plane, facies } = this;
    const parcel = this.#parcel;
    let amount = 0;
    for (let f = 0; f < facies; f++) {
      parcel[f] = thickness[f * plane + cell] / this.resolution;
      amount += parcel[f];
    }
    if (amount === 0) return;
    const filled = this.#filled(cell);
    if (filled + amount < 1) {
      for (let f = 0; f < facies; f++) top[f * plane + cell] += parcel[f];
      return;
    }
    const overflows = amount > this.#slots + 1;
    const rest = Math.max(0, amount - (1 - filled));
    const whole = Math.floor(rest);
    for (let f = 0; f < facies; f++) {
      parcel[f] /= amount;
      top[f * plane + cell] += Math.max(0, 1 - filled) * parcel[f];
    }
    this.#bury(cell);
    for (let f = 0; f < facies; f++) top[f * plane + cell] = parcel[f];
    for (let layer = Math.min(whole, this.#slots); layer > 0; layer--) this.#bury(cell);
    this.overflowed ||= overflows;
    if (overflows && !this.#bottomless) return;
    for (let f = 0; f < facies; f++) top[f * plane + cell] *= rest - whole;
  }

  /** Takes a cell's entry of `thickness`, a plane in m, off its stack, and writes what it was made of to `taken`. */
  pop(cell: number, thickness: Float64Array, taken: Float64Array): void {
    const { top, plane, facies, held } = this;
    const parcel = this.#parcel;
    for (let f = 0; f < facies; f++) parcel[f] = 0;
    let rest = thickness[cell] / this.resolution;
    let filled = this.#filled(cell);
    if (rest >= filled) {
      rest -= filled;
      const whole = Math.floor(rest);
      rest -= whole;
      const lifted = Math.min(whole, held[cell]) + 1;
      for (let layer = 0; layer < lifted; layer++) this.#lift(cell);
      // Only a bottomless buffer has anything left to give here: copies of its deepest layer.
      for (let f = 0; f < facies; f++) parcel[f] += (whole + 1 - lifted) * top[f * plane + cell];
      // CarboKitten clears one layer more than it vacated.
      if (!this.#bottomless) this.#keep(cell, this.#slots - lifted);
      filled = this.#filled(cell);
    }
    const share = filled > 0 ? Math.min(1, rest / filled) : 0;
    for (let f = 0; f < facies; f++) {
      const part = share * top[f * plane + cell];
      top[f * plane + cell] -= part;
      taken[f * plane + cell] = this.resolution * (parcel[f] + part);
    }
  }

  /**
   * Reads the slots that the first `count` of `cells` will next bury a layer in, or else lift one from. In one short
   * loop the waits for memory overlap, which matters on large grids. The sum only keeps the reads from being dropped.
   */
  prefetch(cells: Int32Array, count: number, burying: boolean): void {
    if (this.#slots === 0) return;
    const below = burying ? this.#slots - 1 : 0;
    let sum = 0;
    for (let n = 0; n < count; n++) {
      const slot = this.#slot(cells[n], below);
      sum += this.#rings[slot] + this.#rings[slot + this.facies - 1] + this.held[cells[n]];
    }
    this.#parcel[0] = sum;
  }

  /** The amount of facies `f` in a layer of a cell, counting from the top one, 0. */
  amount(cell: number, layer: number, f: number): number {
    if (layer === 0) return this.top[f * this.plane + cell];
    return layer > this.held[cell] ? 0 : this.#rings[this.#slot(cell, layer - 1) + f];
  }

  /** Fills a cell's stack from a matrix [layers, facies], top layer first. */
  load(cell: number, layers: Float64Array): void {
    for (let layer = this.#slots; layer >= 0; layer--) {
      for (let f = 0; f < this.facies; f++) this.top[f * this.plane + cell] = layers[layer * this.facies + f];
      if (layer > 0) this.#bury(cell);
    }
  }

  /** The most layers that a cell can hold beneath its top one. */
  get room(): number {
    return this.#slots;
  }

  /** A copy of the layers that are held beneath the top ones: cell by cell, from the top down. */
  buried(): Float64Array {
    const { held, facies } = this;
    const layers = new Float64Array(facies * held.reduce((sum, count) => sum + count, 0));
    for (let cell = 0, at = 0; cell < held.length; cell++) {
      for (let below = 0; below < held[cell]; below++) {
        const slot = this.#slot(cell, below);
        for (let f = 0; f < facies; f++) layers[at++] = this.#rings[slot + f];
      }
    }
    return layers;
  }

  /** Takes up what `held` and `buried` gave. */
  setBuried(held: Float64Array, layers: Float64Array): void {
    this.held.set(held);
    for (let cell = 0, at = 0; cell < held.length; cell++) {
      for (let below = 0; below < held[cell]; below++) {
        const slot = this.#slot(cell, below);
        for (let f = 0; f < this.facies; f++) this.#rings[slot + f] = layers[at++];
      }
    }
  }

  #filled(cell: number): number {
    let filled = 0;
    for (let k = cell; k < this.top.length; k += this.plane) filled += this.top[k];
    return filled;
  }

  #slot(cell: number, below: number): number {
    const slot = this.#heads[cell] + below;
    return ((slot < this.#slots ? slot : slot - this.#slots) * this.plane + cell) * this.facies;
  }

  /** Copies the top layer beneath itself. A full buffer forgets its deepest layer. */
  #bury(cell: number): void {
    if (this.#slots === 0) return;
    this.#heads[cell] = (this.#heads[cell] || this.#slots) - 1;
    if (this.held[cell] < this.#slots) this.held[cell]++;
    const slot = this.#slot(cell, 0);
    for (let f = 0; f < this.facies; f++) this.#rings[slot + f] = this.top[f * this.plane + cell];
  }

  /** Moves the top layer into the parcel, and the others up by one place. */
  #lift(cell: number): void {
    const { top, plane, facies, held } = this;
    const rings = this.#rings;
    const next = this.#slot(cell, 0);
    for (let f = 0; f < facies; f++) {
      this.#parcel[f] += top[f * plane + cell];
      top[f * plane + cell] = held[cell] > 0 ? rings[next + f] : 0;
    }
    if (held[cell] === 0) return;
    if (this.#bottomless && held[cell] === this.#slots) {
      const deepest = this.#slot(cell, this.#slots - 1);
      for (let f = 0; f < facies; f++) rings[next + f] = rings[deepest + f];
    } else held[cell]--;
    this.#heads[cell] = (this.#heads[cell] + 1) % this.#slots;
  }

  /** Empties all but the first `layers` layers. */
  #keep(cell: number, layers: number): void {
    if (this.held[cell] >= layers) this.held[cell] = Math.max(0, layers - 1);
    if (layers <= 0) for (let k = cell; k < this.top.length; k += this.plane) this.top[k] = 0;
  }
}

export function pushAll(buffer: SedimentBuffer, thickness: Float64Array): void {
  for (let cell = 0; cell < buffer.plane; cell++) buffer.push(cell, thickness);
}

export function popAll(buffer: SedimentBuffer, thickness: Float64Array, taken: Float64Array): void {
  for (let cell = 0; cell < buffer.plane; cell++) buffer.pop(cell, thickness, taken);
}
