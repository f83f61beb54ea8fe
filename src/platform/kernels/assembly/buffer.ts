// In the cells `from` … `to` − 1, these do the pushes and pops that stay within the top layer. They list the other
// cells, untouched, for the buffer's own methods, and return how many there are.
import { add, both, get, mul, PAIR, put, sub } from "./pair";

export function popWithinTop(
  top: u32,
  held: u32,
  thickness: u32,
  taken: u32,
  list: u32,
  from: u32,
  to: u32,
  plane: u32,
  facies: u32,
  resolution: f64,
): u32 {
  const stride: u32 = 8 * plane;
  const end = facies * stride;
  if (isUsual(facies, resolution)) return popThree(top, held, thickness, taken, list, from, to, stride, resolution);
  let next = list;
  for (let cell: u32 = 8 * from; cell < 8 * to; cell += PAIR) {
    let filled = both(0);
    for (let k = cell; k < end; k += stride) filled = add(filled, get(top + k));
    const amount = f64x2.div(get(thickness + cell), both(resolution));
    const within = f64x2.lt(amount, filled);
    // With nothing beneath it, a top layer that falls short is simply emptied.
    const bare = f64x2.eq(get(held + cell), both(0));
    const share = v128.bitselect(f64x2.div(amount, filled), v128.and(bare, both(1)), within);
    for (let k = cell; k < end; k += stride)
      inline.always(take(top + k, taken + k, get(top + k), share, both(resolution)));
    next = inline.always(listUndone(next, cell, v128.or(within, bare)));
  }
  return (next - list) / 4;
}

export function pushWithinTop(
  top: u32,
  thickness: u32,
  parcel: u32,
  list: u32,
  from: u32,
  to: u32,
  plane: u32,
  facies: u32,
  resolution: f64,
): u32 {
  const stride: u32 = 8 * plane;
  const end = facies * stride;
  if (isUsual(facies, resolution)) return pushThree(top, thickness, list, from, to, stride, resolution);
  let next = list;
  for (let cell: u32 = 8 * from; cell < 8 * to; cell += PAIR) {
    let filled = both(0);
    let amount = both(0);
    for (let k = cell, entry = parcel; k < end; k += stride, entry += PAIR) {
      const part = f64x2.div(get(thickness + k), both(resolution));
      put(entry, part);
      filled = add(filled, get(top + k));
      amount = add(amount, part);
    }
    const fits = v128.or(f64x2.lt(add(filled, amount), both(1)), f64x2.eq(amount, both(0)));
    for (let k = cell, entry = parcel; k < end; k += stride, entry += PAIR) {
      put(top + k, add(get(top + k), v128.and(fits, get(entry))));
    }
    next = inline.always(listUndone(next, cell, fits));
  }
  return (next - list) / 4;
}

/** Three facies fit in registers, and dividing by a power of two is multiplying by its inverse, to the bit. */
function isUsual(facies: u32, resolution: f64): bool {
  return facies === 3 && reinterpret<u64>(resolution) << 12 === 0;
}

function popThree(
  top: u32,
  held: u32,
  thickness: u32,
  taken: u32,
  list: u32,
  from: u32,
  to: u32,
  stride: u32,
  resolution: f64,
): u32 {
  const layer = both(resolution);
  const perLayer = both(1 / resolution);
  const one = both(1);
  let next = list;
  for (let cell: u32 = 8 * from; cell < 8 * to; cell += PAIR) {
    const a = get(top + cell);
    const b = get(top + cell + stride);
    const c = get(top + cell + 2 * stride);
    const filled = add(add(a, b), c);
    const amount = mul(get(thickness + cell), perLayer);
    const within = f64x2.lt(amount, filled);
    const bare = f64x2.eq(get(held + cell), both(0));
    const share = v128.bitselect(f64x2.div(amount, filled), v128.and(bare, one), within);
    inline.always(take(top + cell, taken + cell, a, share, layer));
    inline.always(take(top + cell + stride, taken + cell + stride, b, share, layer));
    inline.always(take(top + cell + 2 * stride, taken + cell + 2 * stride, c, share, layer));
    next = inline.always(listUndone(next, cell, v128.or(within, bare)));
  }
  return (next - list) / 4;
}

function take(top: u32, taken: u32, before: v128, share: v128, layer: v128): void {
  const part = mul(share, before);
  put(top, sub(before, part));
  put(taken, mul(layer, part));
}

function pushThree(top: u32, thickness: u32, list: u32, from: u32, to: u32, stride: u32, resolution: f64): u32 {
  const perLayer = both(1 / resolution);
  const one = both(1);
  let next = list;
  for (let cell: u32 = 8 * from; cell < 8 * to; cell += PAIR) {
    const a = get(top + cell);
    const b = get(top + cell + stride);
    const c = get(top + cell + 2 * stride);
    const ontoA = mul(get(thickness + cell), perLayer);
    const ontoB = mul(get(thickness + cell + stride), perLayer);
    const ontoC = mul(get(thickness + cell + 2 * stride), perLayer);
    const amount = add(add(ontoA, ontoB), ontoC);
    const fits = v128.or(f64x2.lt(add(add(add(a, b), c), amount), one), f64x2.eq(amount, both(0)));
    put(top + cell, add(a, v128.and(fits, ontoA)));
    put(top + cell + stride, add(b, v128.and(fits, ontoB)));
    put(top + cell + 2 * stride, add(c, v128.and(fits, ontoC)));
    next = inline.always(listUndone(next, cell, fits));
  }
  return (next - list) / 4;
}

/** Writes both cells, and steps past only those that are not done: a branch here would often be mispredicted. */
function listUndone(next: u32, offset: u32, done: v128): u32 {
  const undone = <u32>~i64x2.bitmask(done);
  store<u32>(next, offset / 8);
  const second = next + 4 * (undone & 1);
  store<u32>(second, offset / 8 + 1);
  return second + 2 * (undone & 2);
}
