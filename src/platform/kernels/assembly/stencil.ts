// The stencils run straight through the padded plane, over the ghosts between its rows too, and so need no tail.
// `waves` is 0 if there are none. The four weights of a pair's neighbours lie side by side, not in a plane each, so that
// they are one stream through memory.
import { add, atLeast, both, get, mul, PAIR, put, sub } from "./pair";

export function pad(plane: u32, padded: u32, nx: u32, ny: u32): void {
  for (let j: u32 = 0; j < ny; j++) {
    const from = plane + 8 * j * nx;
    const to = padded + 8 * ((j + 1) * (nx + 2) + 1);
    for (let k: u32 = 0; k + PAIR <= 8 * nx; k += PAIR) put(to + k, get(from + k));
    store<f64>(to + 8 * nx - 8, load<f64>(from + 8 * nx - 8));
  }
}

export function unpadClipped(padded: u32, plane: u32, nx: u32, ny: u32): void {
  for (let j: u32 = 0; j < ny; j++) {
    const from = padded + 8 * ((j + 1) * (nx + 2) + 1);
    const to = plane + 8 * j * nx;
    for (let k: u32 = 0; k + PAIR <= 8 * nx; k += PAIR) put(to + k, atLeast(get(from + k), both(0)));
    if (nx % 2 === 1) store<f64>(to + 8 * nx - 8, max<f64>(0, load<f64>(from + 8 * nx - 8)));
  }
}

export function expandedWeights(
  depth: u32,
  interior: u32,
  waves: u32,
  weights: u32,
  pitch: u32,
  ny: u32,
  padded: u32,
  dx: f64,
  nu: f64,
): f64 {
  const row: u32 = 8 * pitch;
  const stride: u32 = 8 * padded;
  const perDx = both(1 / dx);
  const inflows = weights + stride;
  const mobility = both(nu);
  const perTwoDx = both(1 / dx / 2);
  const spreading = both(-nu * (1 / dx) * (1 / dx));
  let fastest = both(0);
  let west = get(depth + firstPair(row) - 8);
  for (let k = firstPair(row); k < (ny + 1) * row - 8; k += PAIR) {
    const east = v128.load(depth + k, 8);
    const twice = add(get(depth + k), get(depth + k));
    const south = get(depth + k - row);
    const north = get(depth + k + row);
    const gx = mul(sub(east, west), perTwoDx);
    const gy = mul(sub(north, south), perTwoDx);
    let ax = mul(mobility, gx);
    let ay = mul(mobility, gy);
    let growth = mul(sub(add(add(add(west, east), south), north), add(twice, twice)), spreading);
    if (waves) {
      ax = add(ax, get(waves + k));
      ay = add(ay, get(waves + stride + k));
      growth = add(growth, add(mul(get(waves + 2 * stride + k), gx), mul(get(waves + 3 * stride + k), gy)));
    }
    const speed = add(f64x2.abs(ax), f64x2.abs(ay));
    const alongX = mul(ax, perDx);
    const alongY = mul(ay, perDx);
    put(weights + k, sub(growth, mul(speed, perDx)));
    inline.always(setInflows(inflows + 4 * k, alongX, alongX, alongY, alongY));
    fastest = atLeast(fastest, mul(speed, get(interior + k)));
    west = east;
  }
  return greaterLane(fastest);
}

export function fluxWeights(
  depth: u32,
  interior: u32,
  waves: u32,
  weights: u32,
  pitch: u32,
  ny: u32,
  padded: u32,
  dx: f64,
  nu: f64,
): f64 {
  const row: u32 = 8 * pitch;
  const stride: u32 = 8 * padded;
  const perDx = both(1 / dx);
  const mobility = both(nu * (1 / dx));
  let fastest = both(0);
  for (let k = firstPair(row); k < (ny + 1) * row - 8; k += PAIR) {
    const here = get(depth + k);
    let west = mul(sub(here, get(depth + k - 8)), mobility);
    let east = mul(sub(get(depth + k + 8), here), mobility);
    let south = mul(sub(here, get(depth + k - row)), mobility);
    let north = mul(sub(get(depth + k + row), here), mobility);
    if (waves) {
      const vx = waves + k;
      const vy = vx + stride;
      west = add(west, mul(add(get(vx - 8), get(vx)), both(0.5)));
      east = add(east, mul(add(get(vx), get(vx + 8)), both(0.5)));
      south = add(south, mul(add(get(vy - row), get(vy)), both(0.5)));
      north = add(north, mul(add(get(vy), get(vy + row)), both(0.5)));
    }
    const speed = add(add(add(backward(west), forward(east)), backward(south)), forward(north));
    put(weights + k, mul(f64x2.neg(speed), perDx));
    inline.always(
      setInflows(weights + stride + 4 * k, mul(west, perDx), mul(east, perDx), mul(south, perDx), mul(north, perDx)),
    );
    fastest = atLeast(fastest, mul(speed, get(interior + k)));
  }
  return greaterLane(fastest);
}

export function advance(
  weights: u32,
  base: u32,
  c: u32,
  result: u32,
  pitch: u32,
  ny: u32,
  padded: u32,
  tau: f64,
): void {
  const row: u32 = 8 * pitch;
  const inflows = weights + 8 * padded;
  const step = both(tau);
  const first = firstPair(row);
  // Loads are the bottleneck, so those along a row are handed on from pair to pair.
  let west = get(c + first - 8);
  for (let k = first; k < (ny + 1) * row - 8; k += PAIR) {
    const inflow = inflows + 4 * k;
    const east = v128.load(c + k, 8);
    const here = v128.shuffle<f64>(west, east, 1, 2);
    const alongX = add(mul(get(inflow), west), mul(v128.load(inflow, 16), east));
    const alongY = add(mul(v128.load(inflow, 32), get(c + k - row)), mul(v128.load(inflow, 48), get(c + k + row)));
    const rate = add(add(mul(get(weights + k), here), alongX), alongY);
    put(result + k, add(get(base + k), mul(step, rate)));
    west = east;
  }
}

/** The offset of the first cell, or of the ghost before it if the pairs then never straddle a line of the cache. */
function firstPair(row: u32): u32 {
  return (row + 8) & ~(PAIR - 1);
}

function forward(velocity: v128): v128 {
  return atLeast(velocity, both(0));
}

function backward(velocity: v128): v128 {
  return atLeast(sub(both(0), velocity), both(0));
}

function setInflows(inflow: u32, west: v128, east: v128, south: v128, north: v128): void {
  put(inflow, forward(west));
  v128.store(inflow, backward(east), 16);
  v128.store(inflow, forward(south), 32);
  v128.store(inflow, backward(north), 48);
}

function greaterLane(pair: v128): f64 {
  return max<f64>(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}
