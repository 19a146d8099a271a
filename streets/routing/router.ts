import type { TravelMode } from '../../model/project.ts';
import type { LatLon } from '../../model/streets/types.ts';
import { metresBetween } from '../geometry.ts';
import { positionOf, type StreetMap } from '../map.ts';
import { componentSizes, type Graph, graphOf, reversed, ticksOf, uTurnSeconds } from './graph.ts';
import { type Effort, Network } from './network.ts';
import { type Ramp, Search } from './search.ts';
import { Snapper } from './snapping.ts';
import { Turns } from './turns.ts';

/** How a site is joined to the roads. It has no ramps where none is near. */
export interface Stop {
  readonly site: LatLon;
  readonly departures: readonly Ramp[];
  readonly arrivals: readonly Ramp[];
  /** What is walked between the road and the door, beyond what any visit takes. */
  readonly walkMetres: number;
}

export interface Trip {
  readonly seconds: number;
  readonly metres: number;
}

/** A piece of the network with fewer states, unless it is the largest, is more likely a slip of the map than an island. */
const SMALLEST_ISLAND = 100;
const DOORSTEP_METRES = 50;
const WALKING_METRES_PER_SECOND = 1.25;
const NO_WAY: Trip = { seconds: Infinity, metres: Infinity };

/** Trips by one way of travelling. */
export class Router {
  private readonly network: Network;
  private readonly turns: Turns;
  private readonly graph: Graph;
  private readonly snapper: Snapper;
  private readonly forward: Search;
  private backward: Search | undefined;

  constructor(map: StreetMap, mode: TravelMode) {
    const network = (this.network = new Network(map, mode));
    this.turns = new Turns(network);
    this.graph = graphOf(network, this.turns);
    this.forward = new Search(this.graph);
    const sizes = componentSizes(this.graph);
    const enough = sizes.reduce((most, size) => Math.min(SMALLEST_ISLAND, Math.max(most, size)), 0);
    const isConnected = (link: number): boolean =>
      sizes[this.turns.after(link)] >= enough && this.statesBefore(link).some((state) => sizes[state] >= enough);
    this.snapper = new Snapper(network, (edge) => !network.roadOf(2 * edge).noStopping && [2 * edge, 2 * edge + 1].some(isConnected));
  }

  stopAt(site: LatLon): Stop {
    const { network, turns } = this;
    const snaps = this.snapper.snap(site);
    const spots = snaps
      .flatMap(({ edge, share }) => [
        { link: 2 * edge, share },
        { link: 2 * edge + 1, share: 1 - share },
      ])
      .filter(({ link }) => network.passageOf(link));
    const ramp = (spot: (typeof spots)[number], state: number, { cost, seconds, metres }: Effort, turning = 0): Ramp => ({
      ...spot,
      state,
      ticks: ticksOf(cost + turning),
      seconds: seconds + turning,
      metres,
    });
    return {
      site,
      departures: spots.map((spot) => ramp(spot, turns.after(spot.link), network.effort(spot.link, spot.share, 1, false, true))),
      arrivals: spots.flatMap((spot) =>
        this.statesBefore(spot.link).map((state) =>
          ramp(spot, state, network.effort(spot.link, 0, spot.share, true, false), uTurnSeconds(network, turns, state, spot.link)),
        ),
      ),
      walkMetres: Math.max(0, (snaps.at(0)?.metresOff ?? 0) - DOORSTEP_METRES),
    };
  }

  tripsFrom(from: Stop, stops: readonly Stop[]): Trip[] {
    this.forward.run(
      from.departures,
      stops.map(({ arrivals }) => arrivals),
    );
    return stops.map((to) => this.trip(from, to, this.forward, to.arrivals));
  }

  tripsTo(to: Stop, stops: readonly Stop[]): Trip[] {
    const search = (this.backward ??= new Search(reversed(this.graph)));
    search.run(
      to.arrivals,
      stops.map(({ departures }) => departures),
    );
    return stops.map((from) => this.trip(from, to, search, from.departures));
  }

  /** The line of a trip, from door to door. Undefined where there is no way. */
  line(from: Stop, to: Stop): LatLon[] | undefined {
    const { forward: search } = this;
    search.run(from.departures, [to.arrivals]);
    const last = search.bestOf(to.arrivals);
    const direct = this.direct(from, to, last ? search.ticksBy(last) : Infinity);
    if (direct) return [from.site, ...this.stretch(direct.link, direct.from, direct.to), to.site];
    if (!last) return undefined;
    const { first, links } = search.pathBy(last);
    const between = links.flatMap((link) => this.stretch(link, 0, 1).slice(1));
    return [from.site, ...this.stretch(first.link, first.share, 1), ...between, ...this.stretch(last.link, 0, last.share), to.site];
  }

  private trip(from: Stop, to: Stop, search: Search, ramps: readonly Ramp[]): Trip {
    if (from === to) return { seconds: 0, metres: 0 };
    const best = search.bestOf(ramps);
    const onRoad = this.direct(from, to, best ? search.ticksBy(best) : Infinity) ?? (best ? search.tripBy(best) : NO_WAY);
    // Neighbours far from the road walk to each other.
    const walked = from.walkMetres + to.walkMetres;
    const across = walked > 0 ? metresBetween(from.site, to.site) : Infinity;
    if (across < walked && onRoad !== NO_WAY) return { seconds: across / WALKING_METRES_PER_SECOND, metres: across };
    return { seconds: onRoad.seconds + walked / WALKING_METRES_PER_SECOND, metres: onRoad.metres + walked };
  }

  /** Where both sites are on one link, the trip that passes no junction, unless it costs more than `ticks`. */
  private direct(from: Stop, to: Stop, ticks: number): (Trip & { link: number; from: number; to: number }) | undefined {
    for (const { link, share } of from.departures) {
      for (const end of to.departures) {
        if (end.link !== link || end.share < share) continue;
        const effort = this.network.effort(link, share, end.share, false, false);
        if (ticksOf(effort.cost) <= ticks) return { ...effort, link, from: share, to: end.share };
      }
    }
    return undefined;
  }

  /** The states from which a link may be entered. */
  private statesBefore(link: number): number[] {
    const { network, turns } = this;
    return network.passageOf(link) ? turns.statesAt(network.tail[link]).filter((state) => turns.next(state, link) >= 0) : [];
  }

  /** The line of a link between two shares of its length. */
  private stretch(link: number, from: number, to: number): LatLon[] {
    const { map, offset } = this.network;
    const points = Array.from(map.ways.points.subarray(offset[link & ~1], offset[link | 1] + 1), (point) => positionOf(map, point));
    if (link & 1) points.reverse();
    if (from === 0 && to === 1) return points;
    const along = [0];
    for (let at = 1; at < points.length; at++) along.push(along[at - 1] + metresBetween(points[at - 1], points[at]));
    const length = along[along.length - 1];
    const pointAt = (metres: number): LatLon => {
      const next = Math.max(
        1,
        along.findIndex((reached) => reached >= Math.min(metres, length)),
      );
      const [a, b, part] = [points[next - 1], points[next], (metres - along[next - 1]) / (along[next] - along[next - 1]) || 0];
      return { lat: a.lat + part * (b.lat - a.lat), lon: a.lon + part * (b.lon - a.lon) };
    };
    return [
      pointAt(from * length),
      ...points.filter((_, at) => along[at] > from * length && along[at] < to * length),
      pointAt(to * length),
    ];
  }
}
