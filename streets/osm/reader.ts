import { refuse } from '../../model/faults.ts';
import { formatNumber } from '../../model/format.ts';
import { SMALLER_EXTRACT } from '../../model/streets/refusals.ts';
import { type Box, STREET_LIMITS } from '../../model/streets/types.ts';
import { UNITS_PER_DEGREE, unitsOf } from '../geometry.ts';
import { Growing, Texts } from '../growing.ts';
import type { Place, Restriction, StreetMap, Tags } from '../map.ts';
import type { Member } from './elements.ts';
import type { Extract } from './extract.ts';
import { ISLAND, isLake, LAKE, obstacleStyle, placeOf, restrictionTags, wayStyle } from './features.ts';
import { Nodes } from './nodes.ts';
import { ringsOf } from './rings.ts';

export const WHOLE_WORLD: Box = { south: -90, west: -180, north: 90, east: 180 };

interface Relation {
  readonly members: readonly Member[];
  readonly tags: Tags;
}

const numbers = (): Growing<Uint32Array> => new Growing(Uint32Array);
const idsOf = ({ members }: Relation, type: Member['type'], ...roles: string[]): number[] =>
  members.filter((member) => member.type === type && roles.includes(member.role)).map(({ id }) => id);

/** Gathers a map from all nodes and relations, and then all ways. */
class MapBuilder {
  readonly nodes = new Nodes();
  private readonly area: readonly number[];
  private readonly extent = [Infinity, Infinity, -Infinity, -Infinity];
  private readonly texts = new Texts();
  private readonly styles = new Texts();
  private readonly ways = { start: numbers(), points: numbers(), style: numbers(), name: numbers() };
  private readonly obstacles = { point: numbers(), style: numbers() };
  private readonly houses = { street: numbers(), number: numbers(), postcode: numbers(), town: numbers() };
  private readonly housePoints = { lat: new Growing(Int32Array), lon: new Growing(Int32Array) };
  private readonly places: Place[] = [];
  private readonly restrictions: Relation[] = [];
  private readonly outlines: Relation[] = [];
  private readonly streets: Relation[] = [];
  private readonly cycleRoutes = new Set<number>();
  /** For the ways that relations name: their nodes' ids, and the kept ways that they became. */
  private readonly members = new Map<number, { nodes: readonly number[]; ways: number[] } | undefined>();
  /** Houses that leave their street to a relation. */
  private readonly streetless = { node: new Map<number, number>(), way: new Map<number, number>() };

  constructor(area: Box) {
    this.area = unitsOf(area);
    this.ways.start.push(0);
  }

  node(id: number, lat: number, lon: number, tags: Tags | undefined): void {
    const { area, extent } = this;
    if (lon < area[0] || lat < area[1] || lon > area[2] || lat > area[3]) return;
    extent[0] = Math.min(extent[0], lon);
    extent[1] = Math.min(extent[1], lat);
    extent[2] = Math.max(extent[2], lon);
    extent[3] = Math.max(extent[3], lat);
    const point = this.nodes.add(id, lat, lon);
    if (!tags) return;
    const obstacle = obstacleStyle(tags);
    if (obstacle) {
      this.obstacles.point.push(point);
      this.obstacles.style.push(this.styleOf(obstacle));
    }
    this.addNamed(tags, lat, lon, this.streetless.node, id);
  }

  relation(members: readonly Member[], tags: Tags): void {
    const relation = { members, tags };
    if (tags.route === 'bicycle') for (const { type, id } of members) if (type === 'way') this.cycleRoutes.add(id);
    if (tags.type === 'associatedStreet') return void this.streets.push(relation);
    if (tags.type?.startsWith('restriction')) this.restrictions.push(relation);
    else if (tags.type === 'multipolygon' && (isLake(tags) || tags['addr:housenumber'])) this.outlines.push(relation);
    else return;
    for (const { type, id } of members) if (type === 'way') this.members.set(id, undefined);
  }

  way(id: number, nodes: readonly number[], tags: Tags): void {
    const style = wayStyle(tags);
    const ways = style ? this.addWay(nodes, this.cycleRoutes.has(id) ? { ...style, cycle_route: 'yes' } : style, tags.name) : [];
    if (this.members.has(id)) this.members.set(id, { nodes, ways });
    if (tags['addr:housenumber'] || tags.place) this.addAtCentre(nodes, tags, id);
  }

  finish(date: string | undefined): StreetMap {
    for (const relation of this.outlines) this.addOutline(relation);
    for (const { members, tags } of this.streets) {
      for (const { type, id } of members) {
        const house = type === 'relation' ? undefined : this.streetless[type].get(id);
        if (house !== undefined) this.houses.street.items[house] = this.texts.numberOf(tags.name);
      }
    }
    const [west, south, east, north] = this.extent.map((units) => units / UNITS_PER_DEGREE);
    const done = <Key extends string, Items extends Uint32Array | Int32Array>(lists: Record<Key, Growing<Items>>): Record<Key, Items> =>
      Object.fromEntries(Object.entries<Growing<Items>>(lists).map(([key, list]) => [key, list.done()])) as Record<Key, Items>;
    return {
      date,
      box: { south, west, north, east },
      lat: this.nodes.lat.done(),
      lon: this.nodes.lon.done(),
      ways: done(this.ways),
      styles: this.styles.all.map((text) => JSON.parse(text || '{}') as Tags),
      obstacles: done(this.obstacles),
      restrictions: this.restrictions.flatMap((relation) => this.restrictionsOf(relation)),
      houses: { ...done(this.houses), ...done(this.housePoints) },
      places: this.places,
      postcodes: [],
      texts: this.texts.all,
    };
  }

  private styleOf(tags: Tags): number {
    return this.styles.numberOf(JSON.stringify(tags));
  }

  /** A road that leaves the area is cut there, and may so become several. An outline is closed across the gap. */
  private addWay(nodes: readonly number[], style: Tags, name?: string): number[] {
    const { ways } = this;
    const added: number[] = [];
    let first = ways.points.length;
    for (let at = 0; at <= nodes.length; at++) {
      const point = at < nodes.length ? this.nodes.find(nodes[at]) : -1;
      if (point >= 0) ways.points.push(point);
      if (point >= 0 || (at < nodes.length && (style === LAKE || style === ISLAND))) continue;
      if (ways.points.length - first < 2) ways.points.length = first;
      else {
        added.push(ways.style.length);
        ways.start.push((first = ways.points.length));
        ways.style.push(this.styleOf(style));
        ways.name.push(this.texts.numberOf(name));
      }
    }
    return added;
  }

  private addAtCentre(nodes: readonly number[], tags: Tags, id: number): void {
    const points = [...new Set(nodes)].map((node) => this.nodes.find(node)).filter((point) => point >= 0);
    const mean = ({ items }: Growing<Int32Array>): number => points.reduce((sum, point) => sum + items[point], 0) / points.length;
    if (points.length > 0) this.addNamed(tags, mean(this.nodes.lat), mean(this.nodes.lon), this.streetless.way, id);
  }

  private addNamed(tags: Tags, lat: number, lon: number, streetless: Map<number, number>, id: number): void {
    const place = tags.place && placeOf(tags, { lat: lat / UNITS_PER_DEGREE, lon: lon / UNITS_PER_DEGREE });
    if (place) this.places.push(place);
    const number = tags['addr:housenumber'] ?? tags['addr:housename'];
    if (!number) return;
    const { houses, texts } = this;
    const street = tags['addr:street'] ?? tags['addr:place'];
    if (!street) streetless.set(id, houses.street.length);
    houses.street.push(texts.numberOf(street));
    houses.number.push(texts.numberOf(number));
    houses.postcode.push(texts.numberOf(tags['addr:postcode']));
    houses.town.push(texts.numberOf(tags['addr:city']));
    this.housePoints.lat.push(Math.round(lat));
    this.housePoints.lon.push(Math.round(lon));
  }

  private addOutline(relation: Relation): void {
    const rings = (...roles: string[]): number[][] =>
      ringsOf(idsOf(relation, 'way', ...roles).flatMap((id) => [this.members.get(id)?.nodes].filter((nodes) => nodes !== undefined)));
    if (!isLake(relation.tags)) return this.addAtCentre(rings('outer', '').flat(), relation.tags, NaN);
    for (const ring of rings('outer', '')) this.addWay(ring, LAKE);
    for (const ring of rings('inner')) this.addWay(ring, ISLAND);
  }

  /** "No entry" may name several ways from, and "no exit" several ways to. */
  private restrictionsOf(relation: Relation): Restriction[] {
    const waysAs = (role: string): number[] => idsOf(relation, 'way', role).flatMap((id) => this.members.get(id)?.ways ?? []);
    const via = idsOf(relation, 'node', 'via')
      .map((id) => this.nodes.find(id))
      .at(0);
    const between = waysAs('via');
    if (via === undefined ? between.length === 0 : via < 0) return [];
    const tags = restrictionTags(relation.tags);
    return waysAs('from').flatMap((from) => waysAs('to').map((to) => ({ ways: [from, ...between, to], via, tags })));
  }
}

/** Reads what lies in an area. Only one block of the file is in memory at a time. */
export function readMap(extract: Extract, area: Box, onProgress: (share: number) => void): StreetMap {
  const builder = new MapBuilder(area);
  const { blocks, source } = extract;
  const first = { node: builder.node.bind(builder), relation: builder.relation.bind(builder) };
  const withWays = blocks.filter((block, at) => {
    onProgress((0.5 * at) / blocks.length);
    const hasWays = extract.visit(block, first);
    if (builder.nodes.lat.length > STREET_LIMITS.points)
      refuse(
        source.name,
        `The area around your sites has more than ${formatNumber(STREET_LIMITS.points)} map points, which is Headroom’s limit.`,
        SMALLER_EXTRACT,
      );
    return hasWays;
  });
  builder.nodes.index();
  const second = { way: builder.way.bind(builder) };
  for (const [at, block] of withWays.entries()) {
    onProgress(0.5 + (0.5 * at) / withWays.length);
    extract.visit(block, second);
  }
  return builder.finish(extract.date);
}
