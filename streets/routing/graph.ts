import { grouped, Growing } from '../growing.ts';
import type { Network } from './network.ts';
import { PROFILES } from './profiles.ts';
import type { Turns } from './turns.ts';

/** Costs are whole numbers of these parts of a second, so that a search can keep its queue in buckets. */
const TICKS_PER_SECOND = 10;
/** A queue has a bucket for each tick of the dearest arc. No arc counts for more than two days. */
const MOST_TICKS = 2 ** 21 - 1;

export const ticksOf = (cost: number): number => Math.min(MOST_TICKS, Math.round(TICKS_PER_SECOND * cost));

/** The arcs from state `s` are `start[s]` up to `start[s + 1]`. */
export interface Graph {
  readonly start: Uint32Array;
  /** Each arc's head and then its ticks, side by side because a search reads them together. */
  readonly arcs: Int32Array;
  readonly tail: Uint32Array;
  readonly link: Uint32Array;
  readonly seconds: Float32Array;
  readonly metres: Float32Array;
}

export function uTurnSeconds(network: Network, turns: Turns, state: number, link: number): number {
  return turns.lastLink(state) === (link ^ 1) ? PROFILES[network.mode].delays.uTurn : 0;
}

export function graphOf(network: Network, turns: Turns): Graph {
  const start = new Uint32Array(turns.count + 1);
  const [arcs, tail, links] = [new Growing(Int32Array), new Growing(Uint32Array), new Growing(Uint32Array)];
  const [seconds, metres] = [new Growing(Float32Array), new Growing(Float32Array)];
  for (let state = 0; state < turns.count; state++) {
    for (const link of network.linksFrom(turns.junctionOf(state))) {
      const head = network.passageOf(link) ? turns.next(state, link) : -1;
      if (head < 0) continue;
      const effort = network.effort(link);
      const turning = uTurnSeconds(network, turns, state, link);
      arcs.push(head);
      arcs.push(Math.max(1, ticksOf(effort.cost + turning)));
      tail.push(state);
      links.push(link);
      seconds.push(effort.seconds + turning);
      metres.push(effort.metres);
    }
    start[state + 1] = tail.length;
  }
  return { start, arcs: arcs.done(), tail: tail.done(), link: links.done(), seconds: seconds.done(), metres: metres.done() };
}

/** The same arcs, each turned round, for searching back from where trips end. */
export function reversed({ start, arcs, tail, link, seconds, metres }: Graph): Graph {
  const { start: starts, members } = grouped(tail.length, start.length - 1, (arc) => arcs[2 * arc]);
  return {
    start: starts,
    arcs: arcs.map((_, at) => (at & 1 ? arcs[2 * members[at >> 1] + 1] : tail[members[at >> 1]])),
    tail: members.map((arc) => arcs[2 * arc]),
    link: members.map((arc) => link[arc]),
    seconds: seconds.map((_, at) => seconds[members[at]]),
    metres: metres.map((_, at) => metres[members[at]]),
  };
}

/** For each state, how many states it can both reach and be reached from: Tarjan's strong components, without recursion. */
export function componentSizes({ start, arcs }: Graph): Uint32Array {
  const count = start.length - 1;
  const [sizes, order, low, open, trail] = Array.from({ length: 5 }, () => new Uint32Array(count));
  const nextArc = start.slice();
  let [seen, opened] = [0, 0];
  for (let root = 0; root < count; root++) {
    if (order[root] > 0) continue;
    trail[0] = root;
    for (let depth = 0; depth >= 0;) {
      const state = trail[depth];
      if (order[state] === 0) order[(open[opened++] = state)] = low[state] = ++seen;
      if (nextArc[state] < start[state + 1]) {
        const head = arcs[2 * nextArc[state]++];
        if (order[head] === 0) trail[++depth] = head;
        else if (sizes[head] === 0) low[state] = Math.min(low[state], order[head]);
        continue;
      }
      if (low[state] === order[state]) {
        const first = open.lastIndexOf(state, opened - 1);
        for (let at = first; at < opened; at++) sizes[open[at]] = opened - first;
        opened = first;
      }
      if (--depth >= 0) low[trail[depth]] = Math.min(low[trail[depth]], low[state]);
    }
  }
  return sizes;
}
