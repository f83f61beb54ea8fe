/** The least and greatest finite value above `floor`, or 0 and 1 if there is none. */
export function finiteRange(lists: readonly ArrayLike<number>[], floor = -Infinity): readonly [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const values of lists) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!(value > floor && value < Infinity)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return low <= high ? [low, high] : [0, 1];
}
