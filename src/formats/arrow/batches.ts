/** Lays columns over the bodies of messages. apache-arrow's own way pads short columns, and is quadratic in their number. */
import { CompressionType, type Data, type DataType, util, Vector } from "apache-arrow";
import type { BufferRegion, FieldNode, RecordBatch } from "apache-arrow/ipc/metadata/message";
import { VectorLoader } from "apache-arrow/visitor/vectorloader";
import { InputError } from "../../base/index.ts";
import { lz4Frames, type Unpack, zstd } from "../table/codecs.ts";
import { ensure, isCount, partOf } from "../table/damage.ts";
import { MOST_ENTRIES } from "../table/format.ts";
import type { Contents } from "./messages.ts";

/** In place of the length of a buffer that packing would not have shortened. */
const NOT_PACKED = -1;

/** A column of doubles can be laid only over bytes that start at a multiple of 8. */
const aligned = (bytes: Uint8Array): Uint8Array => (bytes.byteOffset % 8 ? new Uint8Array(bytes) : bytes);

async function codecOf(file: string, { compression }: RecordBatch): Promise<Unpack | undefined> {
  if (!compression) return undefined;
  if (compression.type === CompressionType.ZSTD) return zstd();
  ensure(compression.type === CompressionType.LZ4_FRAME, "a batch is packed in an unknown way");
  return lz4Frames(file);
}

function buffersOf(header: RecordBatch, body: Buffer, unpack?: Unpack): Uint8Array[] {
  return header.buffers.map(({ offset, length }) => {
    if (length === 0) return new Uint8Array();
    const bytes = partOf(body, offset, length, "a buffer");
    if (!unpack) return aligned(bytes);
    const declared = Number(bytes.readBigInt64LE());
    return aligned(declared === NOT_PACKED ? bytes.subarray(8) : unpack(bytes.subarray(8), declared));
  });
}

const MISFIT = "a batch does not fit the schema";

class Loader extends VectorLoader {
  readonly #header: RecordBatch;
  readonly #buffers: readonly Uint8Array[];
  #nodesTaken = 0;

  constructor(header: RecordBatch, buffers: Uint8Array[], dictionaries: Map<number, Vector>, version: number) {
    super(new Uint8Array(), header.nodes, header.buffers, dictionaries, version, header.variadicBufferCounts);
    this.#header = header;
    this.#buffers = buffers;
  }

  load(types: readonly DataType[]): Data[] {
    const columns = types.map((type) => this.visit(type));
    ensure(this.#nodesTaken === this.#header.nodes.length && this.buffersIndex + 1 === this.#buffers.length, MISFIT);
    ensure(
      columns.every(({ length }) => length === this.#header.length),
      "the columns of a batch differ in length",
    );
    return columns;
  }

  protected override nextFieldNode(): FieldNode {
    ensure(this.#nodesTaken++ < this.#header.nodes.length, MISFIT);
    return super.nextFieldNode();
  }

  protected override readData(_: DataType, region: BufferRegion = this.nextBufferRange()): Uint8Array {
    ensure(region, MISFIT);
    return this.#buffers[this.buffersIndex];
  }

  protected override readVariadicBuffers(count: number): Uint8Array[] {
    ensure(isCount(count, this.#buffers.length), MISFIT);
    return super.readVariadicBuffers(count);
  }

  protected override readNullBitmap(type: DataType, nullCount: number): Uint8Array {
    const bitmap = this.readData(type);
    if (nullCount <= 0 && bitmap.length === 0) return bitmap;
    const { length } = this.#header.nodes[this.#nodesTaken - 1];
    const agrees = 8 * bitmap.length >= length && length - util.popcnt_bit_range(bitmap, 0, length) === nullCount;
    ensure(agrees, "a column has another number of missing values than it declares");
    return nullCount > 0 ? bitmap : new Uint8Array();
  }
}

/** For each field of the schema, its part of each record batch. */
export async function loadColumns(file: string, size: number, { schema, batches }: Contents): Promise<Data[][]> {
  const columns = schema.fields.map((): Data[] => []);
  const dictionaries = new Map<number, Vector>();
  // A column of nulls takes no bytes and a packed one few, but a large file has room for its entries.
  let entriesLeft = Math.max(MOST_ENTRIES, 8 * size);

  async function load(header: RecordBatch, body: Buffer, types: readonly DataType[]): Promise<Data[]> {
    for (const { length } of header.nodes) ensure(length >= 0, "a column has a negative length");
    const buffers = buffersOf(header, body, await codecOf(file, header));
    const parts = new Loader(header, buffers, dictionaries, schema.metadataVersion).load(types);
    entriesLeft -= header.nodes.reduce((sum, { length }) => sum + length, 0);
    if (entriesLeft < 0) throw new InputError(file, "gives too many entries to read at once. Split it.");
    return parts;
  }

  const types = schema.fields.map(({ type }) => type);
  for (const { message, body } of batches) {
    if (message.isRecordBatch()) {
      for (const [i, data] of (await load(message.header(), body, types)).entries()) columns[i].push(data);
      continue;
    }
    ensure(message.isDictionaryBatch(), "a message is neither a batch nor a dictionary");
    const { id, isDelta, data } = message.header();
    const type = schema.dictionaries.get(id);
    ensure(type, "a dictionary belongs to no column");
    const earlier = (isDelta && dictionaries.get(id)?.data) || [];
    dictionaries.set(id, new Vector([...earlier, ...(await load(data, body, [type]))]).memoize());
  }
  return columns;
}
