import { add, atMost, both, get, mul, PAIR, put, sub } from "./pair";

export function sum(values: u32, length: u32): f64 {
  const end = values + 8 * length;
  let a = both(0);
  let b = a;
  let k = values;
  for (; k + 4 * PAIR <= end; k += 4 * PAIR) {
    a = add(a, add(get(k), get(k + PAIR)));
    b = add(b, add(get(k + 2 * PAIR), get(k + 3 * PAIR)));
  }
  for (; k < end; k += PAIR) a = add(a, get(k));
  a = add(a, b);
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

export function addBoth(target: u32, first: u32, second: u32, length: u32): void {
  for (let k: u32 = 0; k < 8 * length; k += PAIR)
    put(target + k, add(add(get(target + k), get(first + k)), get(second + k)));
}

export function addScaled(target: u32, source: u32, length: u32, factor: f64): void {
  const scale = both(factor);
  for (let k: u32 = 0; k < 8 * length; k += PAIR) put(target + k, add(get(target + k), mul(scale, get(source + k))));
}

export function waterDepth(
  topography: u32,
  height: u32,
  depth: u32,
  plane: u32,
  seaLevel: f64,
  subsidence: f64,
  margin: f64,
): void {
  for (let k: u32 = 0; k < 8 * plane; k += PAIR) {
    const bare = add(sub(both(seaLevel), get(topography + k)), both(subsidence));
    put(depth + k, add(sub(bare, get(height + k)), both(margin)));
  }
}

export function wearDown(height: u32, depth: u32, worn: u32, plane: u32, intertidal: f64, limit: f64): void {
  for (let k: u32 = 0; k < 8 * plane; k += PAIR) {
    const wet = f64x2.gt(add(get(depth + k), both(intertidal)), both(0));
    const before = get(height + k);
    const taken = v128.and(wet, atMost(before, both(limit)));
    put(worn + k, taken);
    put(height + k, sub(before, taken));
  }
}

export function settle(loose: u32, settled: u32, height: u32, plane: u32, facies: u32, share: f64): void {
  const stride: u32 = 8 * plane;
  const shares = both(share);
  // The usual number of facies is worth a loop without another inside it.
  if (facies === 3) {
    for (let cell: u32 = 0; cell < stride; cell += PAIR) {
      const a = inline.always(settlePair(loose + cell, settled + cell, shares));
      const b = inline.always(settlePair(loose + cell + stride, settled + cell + stride, shares));
      const c = inline.always(settlePair(loose + cell + 2 * stride, settled + cell + 2 * stride, shares));
      put(height + cell, add(get(height + cell), add(add(a, b), c)));
    }
    return;
  }
  for (let cell: u32 = 0; cell < stride; cell += PAIR) {
    let total = both(0);
    for (let k = cell; k < facies * stride; k += stride) {
      total = add(total, inline.always(settlePair(loose + k, settled + k, shares)));
    }
    put(height + cell, add(get(height + cell), total));
  }
}

function settlePair(loose: u32, settled: u32, share: v128): v128 {
  const before = get(loose);
  const part = mul(share, before);
  put(settled, part);
  put(loose, sub(before, part));
  return part;
}
