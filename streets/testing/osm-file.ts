/** Writes .osm.pbf files, for tests and benchmarks. */
import { deflateSync } from 'node:zlib';
import { PbfWriter } from 'pbf';

type Tags = Record<string, string>;

export interface OsmNode {
  id: number;
  lat: number;
  lon: number;
  tags?: Tags;
}

export interface OsmWay {
  id: number;
  nodes: number[];
  tags: Tags;
}

export interface OsmRelation {
  members: { type: 'node' | 'way'; id: number; role: string }[];
  tags: Tags;
}

export interface Osm {
  nodes: Iterable<OsmNode>;
  ways: Iterable<OsmWay>;
  relations?: Iterable<OsmRelation>;
}

const PER_BLOCK = 8000;
const deltas = (numbers: number[]) => numbers.map((number, at) => number - (numbers[at - 1] ?? 0));

function message(write: (writer: PbfWriter) => void) {
  const writer = new PbfWriter();
  write(writer);
  return writer.finish();
}

function frame(type: string, content: Uint8Array, compressed: boolean) {
  const blob = message((writer) => {
    if (compressed) writer.writeVarintField(2, content.length);
    writer.writeBytesField(compressed ? 3 : 1, compressed ? deflateSync(content) : content);
  });
  const header = message((writer) => {
    writer.writeStringField(1, type);
    writer.writeVarintField(3, blob.length);
  });
  const length = Buffer.alloc(4);
  length.writeUInt32BE(header.length);
  return Buffer.concat([length, header, blob]);
}

/** `plain` writes it as an unusual program might: nodes one by one, after the ways, and nothing compressed. */
export function osmFile({ nodes, ways, relations = [] }: Osm, { plain = false, features = ['OsmSchema-V0.6', 'DenseNodes'] } = {}) {
  let strings = new Map<string, number>();
  const text = (string: string) => strings.get(string) ?? strings.set(string, strings.size + 1).size;
  const units = (degrees: number) => Math.round(degrees * 1e7);

  function blocks<Item>(items: Iterable<Item>, writeGroup: (group: PbfWriter, some: Item[]) => void) {
    const frames: Buffer[] = [];
    let some: Item[] = [];
    function flush() {
      strings = new Map();
      const group = message((writer) => writeGroup(writer, some));
      const table = message((writer) => ['', ...strings.keys()].forEach((string) => writer.writeStringField(1, string)));
      const block = message((writer) => [table, group].forEach((bytes, at) => writer.writeBytesField(at + 1, bytes)));
      frames.push(frame('OSMData', block, !plain));
      some = [];
    }
    for (const item of items) if (some.push(item) === PER_BLOCK) flush();
    if (some.length > 0) flush();
    return frames;
  }

  function each<Item extends { tags?: Tags }>(field: number, write: (writer: PbfWriter, item: Item) => void) {
    return (group: PbfWriter, some: Item[]) => {
      for (const item of some) {
        const element = message((writer) => {
          write(writer, item);
          writer.writePackedVarint(2, Object.keys(item.tags ?? {}).map(text));
          writer.writePackedVarint(3, Object.values(item.tags ?? {}).map(text));
        });
        group.writeBytesField(field, element);
      }
    };
  }

  const single = each<OsmNode>(1, (writer, { id, lat, lon }) => {
    writer.writeSVarintField(1, id);
    writer.writeSVarintField(8, units(lat));
    writer.writeSVarintField(9, units(lon));
  });
  function dense(group: PbfWriter, some: OsmNode[]) {
    const element = message((writer) => {
      writer.writePackedSVarint(1, deltas(some.map(({ id }) => id)));
      writer.writePackedSVarint(8, deltas(some.map(({ lat }) => units(lat))));
      writer.writePackedSVarint(9, deltas(some.map(({ lon }) => units(lon))));
      writer.writePackedVarint(
        10,
        some.flatMap(({ tags = {} }) => [...Object.entries(tags).flat().map(text), 0]),
      );
    });
    group.writeBytesField(2, element);
  }
  const way = each<OsmWay>(3, (writer, { id, nodes }) => {
    writer.writeVarintField(1, id);
    writer.writePackedSVarint(8, deltas(nodes));
  });
  const relation = each<OsmRelation>(4, (writer, { members }) => {
    writer.writeVarintField(1, 1);
    writer.writePackedVarint(
      8,
      members.map(({ role }) => text(role)),
    );
    writer.writePackedSVarint(9, deltas(members.map(({ id }) => id)));
    writer.writePackedVarint(
      10,
      members.map(({ type }) => Number(type === 'way')),
    );
  });

  const header = frame(
    'OSMHeader',
    message((writer) => features.forEach((feature) => writer.writeStringField(4, feature))),
    !plain,
  );
  const data = [blocks(nodes, plain ? single : dense), blocks(ways, way), blocks(relations, relation)];
  return Buffer.concat([header, ...(plain ? data.reverse() : data).flat()]);
}
