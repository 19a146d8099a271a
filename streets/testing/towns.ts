/** Small invented maps, drawn in metres east and north of one spot. */
import { METRES_PER_DEGREE, narrowing } from '../geometry.ts';
import { Extract } from '../osm/extract.ts';
import { readMap, WHOLE_WORLD } from '../osm/reader.ts';
import { osmFile, type OsmNode, type OsmRelation, type OsmWay } from './osm-file.ts';

export type Point = readonly [east: number, north: number];
type Tags = Record<string, string>;

const ORIGIN = { lat: 52, lon: -1 };

export const at = ([east, north]: Point) => ({
  lat: ORIGIN.lat + north / METRES_PER_DEGREE,
  lon: ORIGIN.lon + east / METRES_PER_DEGREE / narrowing(ORIGIN.lat),
});

export const sourceOf = (bytes: Uint8Array) => ({
  name: 'town.osm.pbf',
  size: bytes.length,
  read: (offset: number, length: number) => bytes.subarray(offset, offset + length),
});

/** Ways that pass through one point meet there. */
export class Drawn {
  readonly nodes: OsmNode[] = [];
  readonly ways: OsmWay[] = [];
  readonly relations: OsmRelation[] = [];
  private readonly ids = new Map<string, number>();

  node(point: Point, tags?: Tags) {
    if (!this.ids.has(point.join())) this.ids.set(point.join(), this.nodes.push({ id: this.nodes.length + 1, ...at(point) }));
    const id = this.ids.get(point.join())!;
    if (tags) this.nodes[id - 1].tags = tags;
    return id;
  }

  way(tags: Tags, ...points: Point[]) {
    return this.ways.push({ id: this.ways.length + 1, nodes: points.map((point) => this.node(point)), tags });
  }

  house(point: Point, street: string, number: string, postcode?: string, city?: string) {
    const where = { ...(postcode && { 'addr:postcode': postcode }), ...(city && { 'addr:city': city }) };
    this.node(point, { 'addr:street': street, 'addr:housenumber': number, ...where });
  }

  /** `via` is a point, or the ways between. */
  restrict(tags: Tags, from: number, via: { point: Point } | { ways: number[] }, to: number) {
    const way = (role: string) => (id: number) => ({ type: 'way', id, role }) as const;
    const between = 'point' in via ? [{ type: 'node', id: this.node(via.point), role: 'via' } as const] : via.ways.map(way('via'));
    this.relations.push({ tags: { type: 'restriction', ...tags }, members: [way('from')(from), ...between, way('to')(to)] });
  }

  file() {
    return osmFile(this);
  }

  map() {
    return readMap(new Extract(sourceOf(this.file())), WHOLE_WORLD, () => undefined);
  }
}

/** Two villages 6 km apart, each with a High Street; a lake; and an island with a lane and no bridge. */
export function twoVillages() {
  const drawn = new Drawn();
  for (const [east, town, postcode] of [
    [0, 'Ashby', 'AB1 2CD'],
    [6000, 'Brünnau', 'BR3 4EF'],
  ] as const) {
    drawn.node([east + 250, 250], { place: 'village', name: town });
    drawn.way({ highway: 'residential', name: 'High Street' }, [east, 0], [east, 500], [east, 1000]);
    for (const number of [2, 4, 10]) drawn.house([east + 15, 60 * number], 'High Street', `${number}`, postcode, town);
  }
  drawn.way({ highway: 'primary', name: 'Lake Road', maxspeed: '60' }, [0, 0], [3000, -400], [6000, 0]);
  drawn.way({ highway: 'residential', name: 'St Mary’s Lane' }, [0, 500], [800, 500]);
  drawn.way({ highway: 'residential', name: 'Mühlenstraße' }, [6000, 500], [6800, 500]);
  drawn.house([400, 515], 'St Mary’s Lane', '7', 'AB1 2CD', 'Ashby');
  drawn.house([6400, 515], 'Mühlenstraße', '12a', 'BR3 4EF', 'Brünnau');
  drawn.way({ natural: 'water' }, [2000, 500], [4000, 500], [4000, 2500], [2000, 2500], [2000, 500]);
  drawn.way({ highway: 'residential', name: 'Heron Walk' }, [2900, 1500], [3100, 1500]);
  drawn.house([3000, 1510], 'Heron Walk', '1', 'AB1 9ZZ', 'Ashby');
  return drawn;
}
