/** Holds a column's offsets, lengths and indices against its buffers. apache-arrow reads whatever they point to. */
import { type Data, DataType } from "apache-arrow";
import { Damage, isCount } from "../table/damage.ts";

/** Text of up to so many bytes lies in its view. */
const LONGEST_INLINE = 12;

function offsetsFit({ valueOffsets, length }: Data, most: number): boolean {
  if (valueOffsets.length <= length || valueOffsets[0] < 0 || valueOffsets[length] > most) return false;
  for (let i = 0; i < length; i++) if (valueOffsets[i] > valueOffsets[i + 1]) return false;
  return true;
}

function everyValid(data: Data, holds: (row: number) => boolean): boolean {
  for (let i = 0; i < data.length; i++) if (!holds(i) && data.getValid(i)) return false;
  return true;
}

/** A view has four words: the length, the first four bytes, a buffer and the position in it. */
function viewsFit(data: Data): boolean {
  const words = new Int32Array(data.values.buffer, data.values.byteOffset, 4 * data.length);
  return everyValid(data, (row) => {
    const length = words[4 * row];
    if (length <= LONGEST_INLINE) return length >= 0;
    return isCount(words[4 * row + 3], data.variadicBuffers[words[4 * row + 2]]?.length - length);
  });
}

/** Many batches share a dictionary. */
const soundDictionaries = new WeakSet<Data>();

function faultOf(data: Data): string | undefined {
  const { type, length, stride, values, children } = data;
  const [child] = children;
  if (length === 0 || DataType.isNull(type)) return undefined;
  if (data.valueOffsets)
    return offsetsFit(data, (child ?? values).length)
      ? child && faultOf(child)
      : "offsets that fall or point outside it";
  const needed = DataType.isBool(type) ? length / 8 : length * stride;
  if (!isCount(stride, Number.POSITIVE_INFINITY) || (child ?? values).length < needed)
    return "fewer values than it declares";
  if (child) return faultOf(child);
  if (DataType.isUtf8View(type) || DataType.isBinaryView(type))
    return viewsFit(data) ? undefined : "text that lies outside it";
  if (!data.dictionary) return undefined;
  for (const part of data.dictionary.data.filter((one) => !soundDictionaries.has(one))) {
    const fault = faultOf(part);
    if (fault) return fault;
    soundDictionaries.add(part);
  }
  const size = data.dictionary.length;
  return everyValid(data, (row) => values[row] >= 0 && values[row] < size)
    ? undefined
    : "an index outside its dictionary";
}

/** For single entries and for lists of them. */
export function checkData(data: Data, name: string): void {
  const fault = faultOf(data);
  if (fault) throw new Damage(`column "${name}" has ${fault}`);
}
