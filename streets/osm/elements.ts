import { PbfReader } from 'pbf';
import type { Tags } from '../map.ts';

export interface Member {
  readonly type: 'node' | 'way' | 'relation';
  readonly id: number;
  readonly role: string;
}

/** Kinds without a function are skipped. Positions are in the units of map points. */
export interface Visitor {
  node?(id: number, lat: number, lon: number, tags: Tags | undefined): void;
  way?(id: number, nodes: readonly number[], tags: Tags): void;
  relation?(members: readonly Member[], tags: Tags): void;
}

const MEMBER_TYPES = ['node', 'way', 'relation'] as const;
const NANODEGREES_PER_UNIT = 100;
const [MOST_LAT, MOST_LON] = [90e7, 180e7];

type Coding = 'plain' | 'signed' | 'delta';

/** Adds a repeated field's numbers to a list, whether or not they are packed. */
function readNumbers(reader: PbfReader, coding: Coding, numbers: number[]): void {
  const end = reader.readPackedEnd();
  if (end > reader.length) throw new RangeError('A field runs past its block.');
  let sum = numbers.at(-1) ?? 0;
  if (coding === 'delta') while (reader.pos < end) numbers.push((sum += reader.readSVarint()));
  else while (reader.pos < end) numbers.push(coding === 'signed' ? reader.readSVarint() : reader.readVarint(true));
}

// The fields of each kind of element, by number. All are read as lists.
type Layout = readonly (Coding | undefined)[];
const layout = (fields: Record<number, Coding>): Layout => Array.from({ length: 11 }, (_, field) => fields[field]);
const NODE = layout({ 1: 'signed', 2: 'plain', 3: 'plain', 8: 'signed', 9: 'signed' });
const DENSE_NODES = layout({ 1: 'delta', 8: 'delta', 9: 'delta', 10: 'plain' });
const WAY = layout({ 1: 'plain', 2: 'plain', 3: 'plain', 8: 'delta' });
const RELATION = layout({ 2: 'plain', 3: 'plain', 8: 'plain', 9: 'delta', 10: 'plain' });

function readElement(reader: PbfReader, fields: Layout): number[][] {
  const lists = fields.map((): number[] => []);
  const end = Math.min(reader.readVarint() + reader.pos, reader.length);
  reader.readFields(
    (field) => {
      const coding = fields[field];
      if (coding) readNumbers(reader, coding, lists[field]);
    },
    undefined,
    end,
  );
  return lists;
}

/** Shows a visitor the elements of one unpacked block. True if it holds ways. */
export function readElements(bytes: Uint8Array, visitor: Visitor): boolean {
  const block = new PbfReader(bytes);
  const [strings, groups]: [string[], Uint8Array[]] = [[], []];
  let [granularity, latOffset, lonOffset, hasWays] = [100, 0, 0, false];
  block.readFields((field) => {
    if (field === 1) {
      const table = new PbfReader(block.readBytes());
      table.readFields(() => strings.push(table.readString()), undefined);
    } else if (field === 2) groups.push(block.readBytes());
    else if (field === 17) granularity = block.readVarint();
    else if (field === 19) latOffset = block.readVarint(true);
    else if (field === 20) lonOffset = block.readVarint(true);
  }, undefined);

  function tagsOf(keys: readonly number[], values: readonly number[]): Tags {
    const tags: Record<string, string> = {};
    for (let at = 0; at < keys.length; at++) tags[strings[keys[at]]] = strings[values[at]];
    return tags;
  }

  function showNode(id: number, storedLat: number, storedLon: number, tags: Tags | undefined): void {
    const lat = Math.round((latOffset + granularity * storedLat) / NANODEGREES_PER_UNIT);
    const lon = Math.round((lonOffset + granularity * storedLon) / NANODEGREES_PER_UNIT);
    if (!(Math.abs(lat) <= MOST_LAT && Math.abs(lon) <= MOST_LON)) throw new RangeError('A node is off the globe.');
    visitor.node?.(id, lat, lon, tags);
  }

  function showDenseNodes({ 1: ids, 8: lats, 9: lons, 10: pairs }: number[][]): void {
    for (let at = 0, pair = 0; at < ids.length; at++, pair++) {
      let tags: Record<string, string> | undefined;
      // Each node's keys and values end with a 0.
      for (; pair < pairs.length && pairs[pair] !== 0; pair += 2) (tags ??= {})[strings[pairs[pair]]] = strings[pairs[pair + 1]];
      showNode(ids[at], lats[at], lons[at], tags);
    }
  }

  for (const group of groups) {
    const reader = new PbfReader(group);
    reader.readFields((field) => {
      hasWays ||= field === 3;
      if (field === 1 && visitor.node) {
        const node = readElement(reader, NODE);
        showNode(node[1][0], node[8][0], node[9][0], node[2].length > 0 ? tagsOf(node[2], node[3]) : undefined);
      } else if (field === 2 && visitor.node) showDenseNodes(readElement(reader, DENSE_NODES));
      else if (field === 3 && visitor.way) {
        const way = readElement(reader, WAY);
        visitor.way(way[1][0], way[8], tagsOf(way[2], way[3]));
      } else if (field === 4 && visitor.relation) {
        const { 2: keys, 3: values, 8: roles, 9: ids, 10: types } = readElement(reader, RELATION);
        visitor.relation(
          ids.map((id, at) => ({ id, type: MEMBER_TYPES[types[at]], role: strings[roles[at]] })),
          tagsOf(keys, values),
        );
      }
    }, undefined);
  }
  return hasWays;
}
