import type { Restriction } from '../map.ts';
import type { Network } from './network.ts';
import { restrictionKind } from './profiles.ts';

type Path = readonly number[];

/** Within this many edges of a restriction, turning round costs time, so that it is no free way to dodge the restriction. */
const U_TURN_REACH = 3;

const endsWith = (path: Path, end: Path): boolean =>
  end.length <= path.length && end.every((link, at) => link === path[path.length - end.length + at]);

/** Each sequence of links that leads from a restriction's first way, along its others, into its last. */
function pathsOf(network: Network, { ways, via }: Restriction): Path[] {
  const { start, points } = network.map.ways;
  const [from, to] = [ways[0], ways[ways.length - 1]];
  const between = ways.slice(1, -1);
  const meetings = via === undefined ? [...points.subarray(start[from], start[from + 1])] : [via];
  const along = (junction: number, wanted: readonly number[]): number[] =>
    junction < 0 ? [] : [...network.linksFrom(junction)].filter((link) => wanted.includes(network.way[link >> 1]));

  function extended(path: Path): Path[] {
    const last = path[path.length - 1];
    const ends = via !== undefined || path.length > 1 ? along(network.head(last), [to]) : [];
    // On one way, the restriction can only mean a U-turn.
    const meant = from === to && via !== undefined ? ends.filter((link) => link === (last ^ 1)) : ends;
    if (meant.length > 0) return meant.map((link) => [...path, link]);
    const onward = along(network.head(last), between).filter((link) => !path.some((taken) => taken >> 1 === link >> 1));
    return onward.slice(0, path.length === 1 ? 2 : 1).flatMap((link) => extended([...path, link]));
  }
  return meetings.flatMap((point) => along(network.junctionAt[point], [from])).flatMap((link) => extended([link ^ 1]));
}

/**
 * Where a search can be. Most junctions are one state, with the junction's number. Near a turn restriction or a barrier a state also
 * remembers the links that led to it, so the search stays small where it can and exact where it must.
 */
export class Turns {
  /** The remembered links of each state beyond the junctions. */
  private readonly paths: Path[] = [];
  private readonly afterLink: Int32Array;
  private readonly afterPath = new Map<string, number>();
  private readonly atJunction = new Map<number, number[]>();
  /** Forbidden sequences, by their last link. */
  private readonly bans = new Map<number, Path[]>();
  private readonly network: Network;

  constructor(network: Network) {
    this.network = network;
    this.afterLink = new Int32Array(network.tail.length).map((_, link) => network.head(link));
    let near = new Set<number>();
    for (const restriction of network.map.restrictions) {
      const kind = restrictionKind(restriction.tags, network.mode);
      const paths = kind ? pathsOf(network, restriction) : [];
      for (const ban of kind === 'only' ? this.departuresFrom(paths) : paths) {
        const last = ban[ban.length - 1];
        this.bans.set(last, [...(this.bans.get(last) ?? []), ban]);
        for (let length = 1; length < ban.length; length++) this.remember(ban.slice(0, length));
        near.add(network.tail[last]);
      }
    }
    for (let reach = 0; reach <= U_TURN_REACH; reach++) {
      for (const junction of near) this.rememberArrivals(junction);
      if (reach < U_TURN_REACH)
        near = new Set([...near].flatMap((junction) => Array.from(network.linksFrom(junction), (link) => network.head(link))));
    }
    for (const [junction, { penalty }] of network.obstacles) if (penalty === Infinity) this.rememberArrivals(junction);
  }

  get count(): number {
    return this.network.points.length + this.paths.length;
  }

  /** The link that led to a state, if it remembers. */
  lastLink(state: number): number | undefined {
    return this.pathOf(state)?.at(-1);
  }

  junctionOf(state: number): number {
    const link = this.lastLink(state);
    return link === undefined ? state : this.network.head(link);
  }

  statesAt(junction: number): number[] {
    return [junction, ...(this.atJunction.get(junction) ?? [])];
  }

  /** The state of one who has come along this link alone. */
  after(link: number): number {
    return this.afterLink[link];
  }

  /** The state that a link leads to from another, or −1 where the turn is forbidden. */
  next(state: number, link: number): number {
    const before = this.pathOf(state);
    if (!before) return this.afterLink[link];
    const path = [...before, link];
    if (this.network.obstacles.get(this.network.tail[link])?.penalty === Infinity) return -1;
    if (this.bans.get(link)?.some((ban) => endsWith(path, ban))) return -1;
    for (let skipped = 0; skipped < before.length && this.afterPath.size > 0; skipped++) {
      const known = this.afterPath.get(path.slice(skipped).join());
      if (known !== undefined) return known;
    }
    return this.afterLink[link];
  }

  private pathOf(state: number): Path | undefined {
    const junctions = this.network.points.length;
    return state < junctions ? undefined : this.paths[state - junctions];
  }

  /** Every way of leaving the paths that alone are allowed. */
  private departuresFrom(paths: readonly Path[]): Path[] {
    const { network } = this;
    return paths
      .flatMap((path) =>
        path
          .slice(1)
          .flatMap((link, at) => Array.from(network.linksFrom(network.tail[link]), (other) => [...path.slice(0, at + 1), other])),
      )
      .filter((turn) => !paths.some((path) => turn.every((link, at) => link === path[at])));
  }

  private rememberArrivals(junction: number): void {
    for (const link of this.network.linksFrom(junction)) if (this.network.passageOf(link ^ 1)) this.remember([link ^ 1]);
  }

  private remember(path: Path): void {
    const junction = this.network.head(path[path.length - 1]);
    if (path.length === 1 ? this.afterLink[path[0]] !== junction : this.afterPath.has(path.join())) return;
    const state = this.count;
    this.paths.push(path);
    if (path.length === 1) this.afterLink[path[0]] = state;
    else this.afterPath.set(path.join(), state);
    this.atJunction.set(junction, [...(this.atJunction.get(junction) ?? []), state]);
  }
}
