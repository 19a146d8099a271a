import { constants, inflateRawSync } from 'node:zlib';
import { expectFileWithin, LIMITS, MEGABYTE } from '../../model/limits.ts';

const END_OF_DIRECTORY = 'PK\x05\x06';
const DIRECTORY_ENTRY = 0x02014b50;
const SEE_ZIP64 = 0xffffffff;
const ZIP64_FIELD = 1;
const STORED = 0;
const MOST_PARTS = 10_000;

interface Entry {
  readonly name: string;
  readonly method: number;
  readonly size: number;
  readonly offset: number;
}

/** The size, packed size and offset. Those too large for their own fields follow one another in an extra field. */
function figuresOf(zip: Buffer, at: number, extra: Buffer): number[] {
  let field = 0;
  while (field < extra.length && extra.readUInt16LE(field) !== ZIP64_FIELD) field += 4 + extra.readUInt16LE(field + 2);
  let next = field - 4;
  const figures = [24, 20, 42].map((place) => zip.readUInt32LE(at + place));
  return figures.map((figure) => (figure === SEE_ZIP64 ? Number(extra.readBigUInt64LE((next += 8))) : figure));
}

function* entriesOf(zip: Buffer): Generator<Entry> {
  let at = zip.readUInt32LE(zip.lastIndexOf(END_OF_DIRECTORY, undefined, 'latin1') + 16);
  if (at === SEE_ZIP64) at = Number(zip.readBigUInt64LE(zip.lastIndexOf('PK\x06\x06', undefined, 'latin1') + 48));
  while (zip.readUInt32LE(at) === DIRECTORY_ENTRY) {
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extraEnd = nameEnd + zip.readUInt16LE(at + 30);
    const [size, , offset] = figuresOf(zip, at, zip.subarray(nameEnd, extraEnd));
    yield { name: zip.toString('utf8', at + 46, nameEnd), method: zip.readUInt16LE(at + 10), size, offset };
    at = extraEnd + zip.readUInt16LE(at + 32);
  }
}

/**
 * The wanted parts of a zip file. The sizes that it declares are checked first, and no part is unpacked past its own,
 * which the zip libraries at hand do not promise. Throws on a damaged file.
 */
export function unzip(name: string, zip: Buffer, wanted: RegExp): Map<string, Buffer> {
  const entries = [...entriesOf(zip)].filter((entry) => wanted.test(entry.name));
  expectFileWithin(name, entries.length, MOST_PARTS, 'parts');
  expectFileWithin(
    name,
    entries.reduce((total, { size }) => total + size, 0) / MEGABYTE,
    LIMITS.unpackedBytes / MEGABYTE,
    'MB once unpacked',
  );
  return new Map(
    entries.map(({ name: part, method, size, offset }) => {
      const packed = zip.subarray(offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28));
      // In one chunk, since joining many would need the memory twice.
      const limits = { maxOutputLength: size, chunkSize: size + constants.Z_MIN_CHUNK };
      return [part, method === STORED || size === 0 ? packed.subarray(0, size) : inflateRawSync(packed, limits)];
    }),
  );
}
