/** The frames of an .osm.pbf file: wiki.openstreetmap.org/wiki/PBF_Format. */
import { inflateSync } from 'node:zlib';
import { PbfReader } from 'pbf';
import { InputError, refuse } from '../../model/faults.ts';
import { MEGABYTE } from '../../model/limits.ts';
import { expectMapSize, refuseForeignMap } from '../../model/streets/refusals.ts';
import { WHERE_TO_GET_MAPS } from '../../model/streets/types.ts';
import { readElements, type Visitor } from './elements.ts';

/** A file that is read a piece at a time. */
export interface Source {
  readonly name: string;
  readonly size: number;
  /** The same for the same bytes. */
  readonly digest?: string;
  read(offset: number, length: number): Uint8Array;
}

export interface Block {
  readonly offset: number;
  readonly length: number;
}

// The format's own limits.
const LONGEST_FRAME_HEADER = 64 * 1024;
const LONGEST_BLOCK = 32 * MEGABYTE;
const KNOWN_FEATURES = ['OsmSchema-V0.6', 'DenseNodes'];

export class Extract {
  readonly source: Source;
  readonly blocks: Block[] = [];
  date: string | undefined;

  /** Goes through the frames without unpacking them, so that a foreign or cut-off file is refused at once. */
  constructor(source: Source) {
    this.source = source;
    expectMapSize(source.name, source.size);
    const header = this.frameAt(0);
    if (header?.type !== 'OSMHeader') refuseForeignMap(source.name);
    this.guarded(() => this.readHeader(header));
    for (let offset = header.offset + header.length; offset !== source.size;) {
      const frame = this.frameAt(offset) ?? this.damaged();
      if (frame.type === 'OSMData') this.blocks.push(frame);
      offset = frame.offset + frame.length;
    }
  }

  /** True if the block holds ways. */
  visit(block: Block, visitor: Visitor): boolean {
    return this.guarded(() => readElements(this.unpacked(block), visitor));
  }

  private damaged(): never {
    refuse(this.source.name, 'This map is damaged, or was not downloaded whole.', 'Download it again.');
  }

  private guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (error instanceof InputError) throw error;
      this.damaged();
    }
  }

  private frameAt(offset: number): (Block & { type: string }) | undefined {
    const { source } = this;
    if (offset + 4 > source.size) return undefined;
    const length = source.read(offset, 4).reduce((sum, byte) => 256 * sum + byte, 0);
    if (length > LONGEST_FRAME_HEADER || offset + 4 + length > source.size) return undefined;
    const frame = { type: '', offset: offset + 4 + length, length: 0 };
    const reader = new PbfReader(source.read(offset + 4, length));
    try {
      reader.readFields((field) => {
        if (field === 1) frame.type = reader.readString();
        else if (field === 3) frame.length = reader.readVarint();
      }, undefined);
    } catch {
      return undefined;
    }
    return frame.type !== '' && frame.length <= LONGEST_BLOCK ? frame : undefined;
  }

  private unpacked({ offset, length }: Block): Uint8Array {
    if (offset + length > this.source.size) this.damaged();
    const reader = new PbfReader(this.source.read(offset, length));
    let bytes: Uint8Array | undefined;
    reader.readFields((field) => {
      if (field === 1) bytes = reader.readBytes();
      else if (field === 3) bytes = inflateSync(reader.readBytes(), { maxOutputLength: LONGEST_BLOCK, chunkSize: MEGABYTE / 4 });
      else if (field >= 4 && field <= 7) refuse(this.source.name, 'This map is compressed in an unusual way.', WHERE_TO_GET_MAPS);
    }, undefined);
    return bytes ?? this.damaged();
  }

  private readHeader(block: Block): void {
    const reader = new PbfReader(this.unpacked(block));
    reader.readFields((field) => {
      if (field === 32) this.date = new Date(1000 * reader.readVarint()).toISOString().slice(0, 10);
      if (field === 4 && !KNOWN_FEATURES.includes(reader.readString()))
        refuse(this.source.name, 'This is a special kind of OpenStreetMap file, such as a history of edits.', WHERE_TO_GET_MAPS);
    }, undefined);
  }
}
