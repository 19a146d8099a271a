import type { Graph } from './graph.ts';

/** The part of a link between a site and a state of the graph. */
export interface Ramp {
  readonly state: number;
  readonly ticks: number;
  readonly seconds: number;
  readonly metres: number;
  readonly link: number;
  /** Where the site is along the link, from 0 to 1. */
  readonly share: number;
}

const UNSEEN = 2 ** 31 - 1;
const FIRST_CHECK_TICKS = 600;
const CHECK_GROWTH = 1.15;

/** Dijkstra's search from one site to many, with Dial's ring of buckets as its queue. */
export class Search {
  private readonly graph: Graph;
  private readonly ticks: Int32Array;
  /** The arc by which each state was reached; or `~i` for the i-th ramp of the source. */
  private readonly via: Int32Array;
  private readonly seconds: Float64Array;
  private readonly metres: Float64Array;
  /** The run in which a state's seconds and metres were added up. */
  private readonly summedIn: Uint32Array;
  /** The queue's entries: a state, and the entry before it in its bucket. */
  private readonly entries: Int32Array;
  private readonly dearestArc: number;
  private buckets = new Int32Array();
  private source: readonly Ramp[] = [];
  private runs = 0;

  constructor(graph: Graph) {
    const states = graph.start.length - 1;
    this.graph = graph;
    [this.ticks, this.via] = [new Int32Array(states), new Int32Array(states)];
    [this.seconds, this.metres] = [new Float64Array(states), new Float64Array(states)];
    this.summedIn = new Uint32Array(states);
    // Each arc is followed at most once, and a source has fewer ramps than the graph has arcs.
    this.entries = new Int32Array(2 * graph.arcs.length + 2);
    this.dearestArc = graph.arcs.reduce((most, ticks, at) => (at & 1 ? Math.max(most, ticks) : most), 0);
  }

  /** Searches until the best way to each target is known. */
  run(source: readonly Ramp[], targets: readonly (readonly Ramp[])[]): void {
    const { ticks, via, entries } = this;
    const { start, arcs } = this.graph;
    const reach = Math.max(this.dearestArc, ...source.map((ramp) => ramp.ticks));
    if (this.buckets.length <= reach) this.buckets = new Int32Array(2 ** Math.ceil(Math.log2(reach + 1)));
    const buckets = this.buckets.fill(-1);
    const mask = buckets.length - 1;
    ticks.fill(UNSEEN);
    this.source = source;
    this.runs++;
    let [used, waiting, unsettled] = [0, 0, 0];
    for (const [at, ramp] of source.entries()) {
      if (ramp.ticks >= ticks[ramp.state]) continue;
      ticks[ramp.state] = ramp.ticks;
      via[ramp.state] = ~at;
      entries[used] = ramp.state;
      entries[used + 1] = buckets[ramp.ticks & mask];
      buckets[ramp.ticks & mask] = used;
      used += 2;
      waiting++;
    }
    for (let now = 0, check = FIRST_CHECK_TICKS; waiting > 0; now++) {
      if (now === check) {
        while (unsettled < targets.length && this.isSettled(targets[unsettled], now)) unsettled++;
        if (unsettled === targets.length) return;
        check = Math.ceil(CHECK_GROWTH * check) | 0;
      }
      let entry = buckets[now & mask];
      if (entry < 0) continue;
      buckets[now & mask] = -1;
      for (; entry >= 0; entry = entries[entry + 1], waiting--) {
        const state = entries[entry];
        if (ticks[state] !== now) continue;
        for (let arc = start[state], end = start[state + 1]; arc < end; arc++) {
          const head = arcs[2 * arc];
          const then = now + arcs[2 * arc + 1];
          if (then >= ticks[head]) continue;
          ticks[head] = then;
          via[head] = arc;
          entries[used] = head;
          entries[used + 1] = buckets[then & mask];
          buckets[then & mask] = used;
          used += 2;
          waiting++;
        }
      }
    }
  }

  /** The ramp by which a target is best reached, if it is reached. */
  bestOf(target: readonly Ramp[]): Ramp | undefined {
    let best: Ramp | undefined;
    for (const ramp of target) if (this.ticks[ramp.state] < UNSEEN && (!best || this.ticksBy(ramp) < this.ticksBy(best))) best = ramp;
    return best;
  }

  ticksBy(ramp: Ramp): number {
    return this.ticks[ramp.state] + ramp.ticks;
  }

  tripBy({ state, seconds, metres }: Ramp): { seconds: number; metres: number } {
    this.sum(state);
    return { seconds: this.seconds[state] + seconds, metres: this.metres[state] + metres };
  }

  /** The source's ramp and the whole links that lead to a target's ramp. */
  pathBy({ state }: Ramp): { first: Ramp; links: number[] } {
    const { via, graph } = this;
    const links: number[] = [];
    for (; via[state] >= 0; state = graph.tail[via[state]]) links.push(graph.link[via[state]]);
    return { first: this.source[~via[state]], links: links.reverse() };
  }

  private isSettled(target: readonly Ramp[], now: number): boolean {
    return target.length === 0 || target.some((ramp) => this.ticksBy(ramp) <= now);
  }

  /** Seconds and metres are added up afterwards, and only along the ways to targets, which keeps them out of the inner loop. */
  private sum(end: number): void {
    const { via, graph, seconds, metres, summedIn, runs } = this;
    const trail: number[] = [];
    let state = end;
    for (; summedIn[state] !== runs && via[state] >= 0; state = graph.tail[via[state]]) trail.push(state);
    if (via[state] < 0) ({ seconds: seconds[state], metres: metres[state] } = this.source[~via[state]]);
    for (let at = trail.length - 1; at >= 0; state = trail[at--]) {
      const next = trail[at];
      seconds[next] = seconds[state] + graph.seconds[via[next]];
      metres[next] = metres[state] + graph.metres[via[next]];
      summedIn[next] = runs;
    }
  }
}
