import type { TravelMode } from '../../model/project.ts';
import { METRES_PER_DEGREE, narrowing, UNITS_PER_DEGREE, unitsOf } from '../geometry.ts';
import { grouped, Growing } from '../growing.ts';
import { metresAlong, type StreetMap } from '../map.ts';
import { type Obstacle, obstacleOf, type Passage, PROFILES, type Road, roadOf } from './profiles.ts';

/** What a stretch of a route takes. Its cost is in seconds too, weighted as the profile says. */
export interface Effort {
  readonly cost: number;
  readonly seconds: number;
  readonly metres: number;
}

/** Waiting for a ferry and getting on and off, at each of its ends. */
const SECONDS_AT_A_QUAY = 150;
const JUNCTIONS_PER_CELL = 64;
/** A square kilometre with this much public road is built up. */
const TOWN_ROAD_METRES = 12_000;

/**
 * The roads of one way of travelling, as edges between junctions. A link is an edge in one direction: link `2e` runs along edge `e`
 * as it was drawn, and link `2e + 1` against it.
 */
export class Network {
  readonly map: StreetMap;
  readonly mode: TravelMode;
  /** The point of each junction, and the junction at each point or −1. */
  readonly points: Uint32Array;
  readonly junctionAt: Int32Array;
  /** The junction at which each link starts. It ends where its reverse, `link ^ 1`, starts. */
  readonly tail: Uint32Array;
  /** Where each link starts in `map.ways.points`. */
  readonly offset: Uint32Array;
  readonly way: Uint32Array;
  readonly obstacles = new Map<number, Obstacle>();
  private readonly metres: Float32Array;
  private readonly inTown: Uint8Array;
  private readonly roads: readonly (Road | undefined)[];
  private readonly leaving: ReturnType<typeof grouped>;
  /** For each junction: the highest rank there, and how many links of that rank leave it. */
  private readonly topRank: Uint8Array;
  private readonly topCount: Uint8Array;

  constructor(map: StreetMap, mode: TravelMode) {
    this.map = map;
    this.mode = mode;
    this.roads = map.styles.map((tags) => roadOf(tags, mode));
    const obstacles = map.styles.map((tags) => obstacleOf(tags, mode));
    this.points = this.findJunctions(map.obstacles.point.filter((_, at) => obstacles[map.obstacles.style[at]]));
    this.junctionAt = new Int32Array(map.lat.length).fill(-1);
    this.points.forEach((point, junction) => (this.junctionAt[point] = junction));
    for (const [at, point] of map.obstacles.point.entries()) {
      const obstacle = obstacles[map.obstacles.style[at]];
      if (obstacle && this.junctionAt[point] >= 0) this.obstacles.set(this.junctionAt[point], obstacle);
    }

    const [offset, way] = [new Growing(Uint32Array), new Growing(Uint32Array)];
    this.forEachRoad((road, first, last) => {
      for (let from = first, at = first + 1; at <= last; at++) {
        if (this.junctionAt[map.ways.points[at]] < 0) continue;
        offset.push(from);
        offset.push((from = at));
        way.push(road);
      }
    });
    [this.offset, this.way] = [offset.done(), way.done()];
    this.tail = this.offset.map((at) => this.junctionAt[map.ways.points[at]]);
    this.metres = new Float32Array(way.length).map((_, edge) => metresAlong(map, this.offset[2 * edge], this.offset[2 * edge + 1]));
    this.inTown = this.findTownEdges();
    this.leaving = grouped(this.tail.length, this.points.length, (link) => this.tail[link]);
    [this.topRank, this.topCount] = [new Uint8Array(this.points.length), new Uint8Array(this.points.length)];
    this.tail.forEach((junction, link) => {
      const { rank } = this.roadOf(link);
      if (rank > this.topRank[junction]) [this.topRank[junction], this.topCount[junction]] = [rank, 0];
      if (rank === this.topRank[junction]) this.topCount[junction]++;
    });
  }

  roadOf(link: number): Road {
    return this.roads[this.map.ways.style[this.way[link >> 1]]] as Road;
  }

  passageOf(link: number): Passage | undefined {
    const road = this.roadOf(link);
    return link & 1 ? road.backward : road.forward;
  }

  head(link: number): number {
    return this.tail[link ^ 1];
  }

  /** Those that may not be taken in this direction too. */
  linksFrom(junction: number): Uint32Array {
    return this.leaving.members.subarray(this.leaving.start[junction], this.leaving.start[junction + 1]);
  }

  /** Of the part of an open link between two shares of its length. Each end that is passed adds its junction's delay. */
  effort(link: number, from = 0, to = 1, enters = true, leaves = true): Effort {
    const { kmh: countryKmh, townKmh = countryKmh, reluctance, penalty } = this.passageOf(link) as Passage;
    const kmh = this.inTown[link >> 1] ? townKmh : countryKmh;
    const { ferry } = this.roadOf(link);
    const metres = (to - from) * this.metres[link >> 1];
    const moving = ferry?.seconds ? (ferry.seconds * metres) / this.wayMetres(link) : (3.6 * metres) / kmh;
    const obstacle = leaves ? this.obstacles.get(this.head(link)) : undefined;
    const waiting = (enters ? this.delay(link, 'turnOff') : 0) + (leaves ? this.delay(link ^ 1, 'giveWay') : 0) + (obstacle?.seconds ?? 0);
    // A barrier that cannot be passed is a matter for the turns.
    const penalties = (enters && leaves ? penalty : 0) + (obstacle && obstacle.penalty < Infinity ? obstacle.penalty : 0);
    return { cost: reluctance * moving + waiting + penalties, seconds: moving + waiting, metres };
  }

  private wayMetres(link: number): number {
    const { start } = this.map.ways;
    const way = this.way[link >> 1];
    return metresAlong(this.map, start[way], start[way + 1] - 1) || 1;
  }

  /** At the junction where the link starts. */
  private delay(link: number, atLargerRoad: 'turnOff' | 'giveWay'): number {
    const { delays } = PROFILES[this.mode];
    const { rank, ferry } = this.roadOf(link);
    const junction = this.tail[link];
    if (ferry) return this.linksFrom(junction).every((other) => this.roadOf(other).ferry) ? 0 : SECONDS_AT_A_QUAY;
    if (this.leaving.start[junction + 1] - this.leaving.start[junction] < 3) return 0;
    if (rank < this.topRank[junction]) return delays[atLargerRoad];
    return this.topCount[junction] > 2 ? delays.equals / 2 : 0;
  }

  private findTownEdges(): Uint8Array {
    const { lat, lon, box } = this.map;
    const high = (1000 * UNITS_PER_DEGREE) / METRES_PER_DEGREE;
    const wide = high / narrowing((box.south + box.north) / 2);
    const squareAt = (point: number): number => 2 ** 16 * Math.floor(lat[point] / high) + Math.floor(lon[point] / wide);
    const squares = Int32Array.from(this.way, (_, edge) => squareAt(this.points[this.tail[2 * edge]]));
    const road = new Map<number, number>();
    squares.forEach((square, edge) => {
      if (this.roadOf(2 * edge).rank > 0) road.set(square, (road.get(square) ?? 0) + Math.min(1000, this.metres[edge]));
    });
    return new Uint8Array(squares.length).map((_, edge) => Number((road.get(squares[edge]) ?? 0) >= TOWN_ROAD_METRES));
  }

  private forEachRoad(visit: (way: number, first: number, last: number) => void): void {
    const { start, style } = this.map.ways;
    for (let way = 0; way < style.length; way++) if (this.roads[style[way]]) visit(way, start[way], start[way + 1] - 1);
  }

  /** In an order that keeps neighbours close in memory, which makes a search several times faster. */
  private findJunctions(obstacles: Uint32Array): Uint32Array {
    const { lat, lon, box, ways } = this.map;
    const uses = new Uint8ClampedArray(lat.length);
    this.forEachRoad((_, first, last) => {
      for (let at = first; at <= last; at++) uses[ways.points[at]] += at === first || at === last ? 2 : 1;
    });
    for (const point of obstacles) uses[point] *= 2;
    const found = new Growing(Uint32Array);
    for (let point = 0; point < uses.length; point++) if (uses[point] > 1) found.push(point);
    const points = found.done();
    const side = Math.ceil(Math.sqrt(points.length / JUNCTIONS_PER_CELL));
    const [west, south, east, north] = unitsOf(box);
    const band = (value: number, low: number, high: number): number =>
      Math.max(0, Math.min(side - 1, Math.floor((side * (value - low)) / (high - low)) || 0));
    const cellOf = (at: number): number => side * band(lat[points[at]], south, north) + band(lon[points[at]], west, east);
    return grouped(points.length, side * side, cellOf).members.map((at) => points[at]);
  }
}
