/** Goes through the pages of a column, and checks each before hyparquet decodes it. */
import type { ColumnMetaData, CompressionCodec, Encoding } from "hyparquet";
import { assembleLists } from "hyparquet/src/assemble.js";
import { parquetHeader } from "hyparquet/src/column.js";
import { convert, convertWithDictionary } from "hyparquet/src/convert.js";
import { readDataPage } from "hyparquet/src/datapage.js";
import { readRleBitPackedHybrid } from "hyparquet/src/encoding.js";
import { readPlain } from "hyparquet/src/plain.js";
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from "hyparquet/src/schema.js";
import type { Unpack } from "../table/codecs.ts";
import { crc32 } from "../table/crc32.ts";
import { Damage, ensure, isCount, partOf } from "../table/damage.ts";
import { checkDeltas, checkPrefixes, checkRuns, readerOf } from "./encodings.ts";
import { structLength } from "./thrift.ts";

type Decoder = Parameters<typeof readDataPage>[2];
type Header = ReturnType<typeof parquetHeader>;
type Values = ReturnType<typeof readPlain>;

/** A file, and the codecs that it uses. */
export interface Pages {
  readonly bytes: Buffer;
  readonly codecs: ReadonlyMap<CompressionCodec, Unpack>;
}

/** What the two versions of a data page have in common. */
interface DataPage {
  readonly count: number;
  readonly encoding: Encoding;
  readonly repetitions: Uint8Array;
  readonly definitions: Uint8Array;
  readonly values: Uint8Array;
  readonly nullCount?: number;
}

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** The decoders check their bounds only against the underlying memory, so that must end with the page. */
const alone = (bytes: Uint8Array): Uint8Array =>
  bytes.byteOffset + bytes.length === bytes.buffer.byteLength
    ? new Uint8Array(bytes.buffer, bytes.byteOffset)
    : new Uint8Array(bytes);

const afterLength = (bytes: Buffer): Buffer => partOf(bytes, 4, bytes.readUInt32LE(), "a run of values");

/** Of repetition and of definition. Some writers mark the root as repeated, which means nothing. */
function highestLevels(schemaPath: Decoder["schemaPath"]): number[] {
  return [getMaxRepetitionLevel(schemaPath.slice(1)), getMaxDefinitionLevel(schemaPath)];
}

function firstVersion(header: Header, packed: Buffer, unpack: Unpack, { schemaPath }: Decoder): DataPage {
  ensure(header.data_page_header, "a page is of an unknown kind");
  let rest = asBuffer(unpack(packed, header.uncompressed_page_size));
  const [repetitions, definitions] = highestLevels(schemaPath).map((highest) => {
    if (highest === 0) return new Uint8Array();
    const levels = afterLength(rest);
    rest = rest.subarray(4 + levels.length);
    return levels;
  });
  const { num_values: count, encoding } = header.data_page_header;
  return { count, encoding, repetitions, definitions, values: rest };
}

function secondVersion(header: Header, packed: Buffer, unpack: Unpack): DataPage {
  const own = header.data_page_header_v2;
  ensure(own, "a page is of an unknown kind");
  const repetitions = partOf(packed, 0, own.repetition_levels_byte_length, "a run of values");
  const definitions = partOf(packed, repetitions.length, own.definition_levels_byte_length, "a run of values");
  const start = repetitions.length + definitions.length;
  const rest = packed.subarray(start);
  const length = header.uncompressed_page_size - start;
  const values = own.is_compressed === false || length === 0 ? rest : unpack(rest, length);
  return { count: own.num_values, encoding: own.encoding, repetitions, definitions, values, nullCount: own.num_nulls };
}

/** There are none if the highest level is 0. */
function levelsOf(bytes: Uint8Array, highest: number, count: number): number[] {
  if (highest === 0) return [];
  const width = 32 - Math.clz32(highest);
  checkRuns(bytes, width, count);
  const levels = new Array<number>(count);
  readRleBitPackedHybrid(readerOf(bytes), width, levels, bytes.length);
  for (let i = 0; i < count; i++) ensure(levels[i] <= highest, "a value lies deeper than its column's schema");
  return levels;
}

function valuesOf({ values, encoding }: DataPage, count: number, decoder: Decoder, dictionary?: Values): Values {
  if (count === 0) return [];
  const isIndexed = encoding === "PLAIN_DICTIONARY" || encoding === "RLE_DICTIONARY";
  if (isIndexed || encoding === "RLE") {
    ensure(isIndexed === (decoder.type !== "BOOLEAN"), "a page has an encoding that its column cannot have");
    if (!isIndexed) checkRuns(afterLength(asBuffer(values)), 1, count);
    else if (values[0] !== 0) checkRuns(values.subarray(1), values[0], count);
  } else if (encoding === "DELTA_BYTE_ARRAY") checkPrefixes(values, count);
  else if (encoding?.startsWith("DELTA_")) checkDeltas(values);
  else if (encoding !== "ALP") ensure(count <= 8 * values.length, "a page has fewer values than it declares");
  // With no path, hyparquet looks for no levels.
  const header = { num_values: count, encoding } as Parameters<typeof readDataPage>[1];
  // DuckDB's differences of 32-bit integers take up to 64 bits, of which hyparquet would drop the wrong ones.
  const isWidened = encoding === "DELTA_BINARY_PACKED" && decoder.type === "INT32";
  const type = isWidened ? "INT64" : decoder.type;
  const read = readDataPage(alone(values), header, { ...decoder, type, schemaPath: [] }).dataPage;
  const dataPage = isWidened ? Int32Array.from(read as BigInt64Array, (wide) => Number(BigInt.asIntN(32, wide))) : read;
  if (isIndexed) {
    const size = dictionary?.length ?? 0;
    for (let i = 0; i < count; i++)
      ensure(dataPage[i] >= 0 && dataPage[i] < size, "an index lies outside its dictionary");
  }
  return convertWithDictionary(dataPage, dictionary, encoding, decoder);
}

function appendRows(rows: unknown[], page: DataPage, decoder: Decoder, dictionary?: Values): void {
  const { schemaPath } = decoder;
  const [mostRepeated, highest] = highestLevels(schemaPath);
  const repetitions = levelsOf(page.repetitions, mostRepeated, page.count);
  const definitions = levelsOf(page.definitions, highest, page.count);
  let nullCount = 0;
  for (let i = 0; i < definitions.length; i++) if (definitions[i] < highest) nullCount++;
  ensure(nullCount === (page.nullCount ?? nullCount), "a page has another number of missing values than it declares");
  const values = valuesOf(page, page.count - nullCount, decoder, dictionary);
  if (highest === 0) for (let i = 0; i < values.length; i++) rows.push(values[i]);
  else if (page.count > 0) assembleLists(rows, definitions, repetitions, values, schemaPath);
}

function dictionaryOf(header: Header, bytes: Uint8Array, decoder: Decoder): Values {
  const count = header.dictionary_page_header?.num_values;
  ensure(isCount(count, 8 * bytes.length), "a dictionary has fewer values than it declares");
  return convert(readPlain(readerOf(alone(bytes)), decoder.type, count, decoder.element.type_length), decoder);
}

/** Adds the rows of one column in one row group to `rows`. */
export function readChunk({ bytes, codecs }: Pages, chunk: ColumnMetaData, decoder: Decoder, rows: unknown[]): void {
  const unpack = codecs.get(chunk.codec) as Unpack;
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  let rest = partOf(bytes, start, Number(chunk.total_compressed_size), "a column");
  let dictionary: Values | undefined;
  for (let left = Number(chunk.num_values); left > 0; ) {
    const headerLength = structLength(rest);
    const header = parquetHeader(readerOf(rest));
    const packed = partOf(rest, headerLength, header.compressed_page_size, "a page");
    rest = rest.subarray(headerLength + packed.length);
    if (header.crc !== undefined && header.crc >>> 0 !== crc32(packed))
      throw new Damage(`a page of column "${decoder.pathInSchema[0]}" fails its checksum`);
    if (header.type === "DICTIONARY_PAGE") {
      dictionary = dictionaryOf(header, unpack(packed, header.uncompressed_page_size), decoder);
      continue;
    }
    const page = (header.type === "DATA_PAGE" ? firstVersion : secondVersion)(header, packed, unpack, decoder);
    ensure(isCount(page.count, left), "a page has more values than its column");
    left -= page.count;
    appendRows(rows, page, decoder, dictionary);
  }
}
