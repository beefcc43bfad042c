const CHUNK_SHIFT = 12;
const FIELD_MASK = 0x3fffffff;

/** Copies without making a view of either side, which would take longer than a sector does. */
function copy(source: DataView, from: number, target: DataView, to: number, length: number): void {
  let done = 0;
  // Moving a double keeps its bits unless it is a NaN, which takes the slower way.
  for (; done + 8 <= length; done += 8) {
    const eight = source.getFloat64(from + done, true);
    if (eight === eight) {
      target.setFloat64(to + done, eight, true);
      continue;
    }
    target.setInt32(to + done, source.getInt32(from + done, true), true);
    target.setInt32(to + done + 4, source.getInt32(from + done + 4, true), true);
  }
  for (; done < length; done++) target.setUint8(to + done, source.getUint8(from + done));
}

/** Records of one length, zero at first, that take host memory only where they are touched. */
export class SparseRecords {
  private readonly chunks: (DataView | undefined)[] = [];

  constructor(private readonly recordBytes: number) {}

  readByte(index: number): number {
    return this.chunkOf(index).getUint8(this.offsetOf(index));
  }

  writeByte(index: number, value: number): void {
    this.chunkOf(index).setUint8(this.offsetOf(index), value);
  }

  /** Copies `length` bytes, from byte `from` of the record, to byte `at` of `buffer`. */
  readBytes(index: number, from: number, length: number, buffer: DataView, at: number): void {
    copy(this.chunkOf(index), this.offsetOf(index) + from, buffer, at, length);
  }

  writeBytes(index: number, from: number, length: number, buffer: DataView, at: number): void {
    copy(buffer, at, this.chunkOf(index), this.offsetOf(index) + from, length);
  }

  /** The little-endian field of 30 bits that starts at an even `bit` of the record. */
  readField(index: number, bit: number): number {
    const chunk = this.chunkOf(index);
    const at = this.offsetOf(index) + (bit >> 3);
    const shift = bit & 7;
    const high = shift > 2 ? chunk.getUint8(at + 4) << (32 - shift) : 0;
    return ((chunk.getInt32(at, true) >>> shift) | high) & FIELD_MASK;
  }

  writeField(index: number, bit: number, value: number): void {
    const chunk = this.chunkOf(index);
    const at = this.offsetOf(index) + (bit >> 3);
    const shift = bit & 7;
    chunk.setInt32(
      at,
      (chunk.getInt32(at, true) & ~(FIELD_MASK << shift)) | (value << shift),
      true,
    );
    if (shift <= 2) return;
    const kept = chunk.getUint8(at + 4) & ~(FIELD_MASK >> (32 - shift));
    chunk.setUint8(at + 4, kept | (value >> (32 - shift)));
  }

  private chunkOf(index: number): DataView {
    const { chunks } = this;
    const place = index >> CHUNK_SHIFT;
    return (place < chunks.length ? chunks[place] : undefined) ?? this.addChunk(place);
  }

  private addChunk(place: number): DataView {
    const { chunks } = this;
    while (chunks.length < place) chunks.push(undefined);
    return (chunks[place] = new DataView(new ArrayBuffer(this.recordBytes << CHUNK_SHIFT)));
  }

  private offsetOf(index: number): number {
    return (index & ((1 << CHUNK_SHIFT) - 1)) * this.recordBytes;
  }
}
