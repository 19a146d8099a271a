import type { Budget } from '../../core/budget.ts';
import { type Gauge, TICKS } from './gauge.ts';
import { ALL_REMEMBERED, REMEMBERED, type RouteGraph } from './route-graph.ts';

const MOST_LABELS = 2e6;
/** So many are allowed even when the steps are used up. */
const FEW_LABELS = 50_000;
const LABELS_PER_STEP = 40;
const LABELS_BETWEEN_LOOKS = 4096;
/** Ticks are grouped into cells of 2 to this power. */
const CELL_SHIFT = 5;
const CELLS = TICKS >> CELL_SHIFT;

/** How hard a sweep looks. A blind one, or one with fewer arcs or a margin, proves nothing. */
export interface Effort {
  /** Labels at a job are compared whatever they remember. */
  readonly blind: boolean;
  /** Each job is reached from only this many others. */
  readonly arcs: number;
  /** A label must beat its rivals by this much. */
  readonly margin: number;
  /** How many neighbours a label remembers. Fewer make a looser relaxation. */
  readonly remembered: number;
}

export const EXACT: Effort = { blind: false, arcs: 2 ** 16, margin: 0, remembered: REMEMBERED };

/** The heuristics, where a typical job's profit is `unit`. */
export const glance = (unit: number): Effort => ({ ...EXACT, blind: true, arcs: 20, margin: 0.05 * unit });
export const closeLook = (unit: number): Effort => ({ ...EXACT, arcs: 60, margin: 0.08 * unit });

/** Labels side by side in typed arrays, since a sweep makes up to millions. */
class Labels {
  count = 0;
  profits = new Float64Array(1024);
  /** The job, and in the bits below it the memory. */
  states = new Int32Array(1024);
  /** The label of the next job on the shift, and the next that waits at the same tick. −1 for none. */
  nexts = new Int32Array(1024);
  links = new Int32Array(1024);
  /** By tick: the first that waits. */
  readonly waiting = new Int32Array(TICKS).fill(-1);

  add(state: number, tick: number, profit: number, next: number): void {
    if (this.count === this.profits.length) this.grow();
    const label = this.count++;
    this.profits[label] = profit;
    this.states[label] = state;
    this.nexts[label] = next;
    this.links[label] = this.waiting[tick];
    this.waiting[tick] = label;
  }

  private grow(): void {
    const size = 2 * this.count;
    const { profits, states, nexts, links } = this;
    (this.profits = new Float64Array(size)).set(profits);
    (this.states = new Int32Array(size)).set(states);
    (this.nexts = new Int32Array(size)).set(nexts);
    (this.links = new Int32Array(size)).set(links);
  }
}

/**
 * Grows shifts backwards from home, over ng-routes with one resource. Labels are settled in order of that resource, so the best
 * profit so far for each job and memory decides dominance in one look.
 */
export class BackwardSweep {
  /** By job: the most that a shift that starts there gains, before any callout. */
  readonly gains: Float64Array;
  private readonly graph: RouteGraph;
  private readonly gauge: Gauge;
  private readonly worths: Float64Array;
  private readonly labels = new Labels();
  /** By job: the label behind its gain. */
  private readonly firsts: Int32Array;
  /** By state: the best settled label that remembers no more, and the last label made. */
  private readonly best: Float64Array;
  private readonly lastProfits: Float64Array;
  private readonly lastTicks: Int32Array;
  /** By job and cell: the best label made in an earlier cell that remembers nothing, and the best settled up to this one. */
  private readonly hurdles: Float64Array;
  private readonly tops: Float64Array;
  /** The jobs that the label in hand remembers, and its own. */
  private readonly members = new Int32Array(REMEMBERED + 1);

  /** A worth of −Infinity bars a job. */
  constructor(graph: RouteGraph, gauge: Gauge, worths: Float64Array) {
    const lowest = (each: number): Float64Array => new Float64Array(graph.size * each).fill(-Infinity);
    this.graph = graph;
    this.gauge = gauge;
    this.worths = worths;
    this.gains = lowest(1);
    this.firsts = new Int32Array(graph.size);
    this.best = lowest(1 << REMEMBERED);
    this.lastProfits = lowest(1 << REMEMBERED);
    this.lastTicks = new Int32Array(graph.size << REMEMBERED);
    this.hurdles = lowest(CELLS);
    this.tops = lowest(CELLS);
  }

  /** False where it ran out of labels, steps or time. */
  run(effort: Effort, budget: Budget): boolean {
    const { labels, best, tops } = this;
    const ignored = effort.blind ? ALL_REMEMBERED : 0;
    const mostLabels = Math.min(MOST_LABELS, FEW_LABELS + LABELS_PER_STEP * budget.stepsLeft());
    this.beginAtHome();
    let [tick, nextLook] = [0, LABELS_BETWEEN_LOOKS];
    while (tick < TICKS) {
      const label = labels.waiting[tick];
      if (label < 0) {
        tick++;
        continue;
      }
      labels.waiting[tick] = labels.links[label];
      if (labels.profits[label] <= best[labels.states[label] | ignored] + effort.margin) continue;
      this.extend(label, tick, effort);
      this.settle(label, tick, effort);
      if (labels.count < nextLook) continue;
      if (labels.count > mostLabels || budget.secondsLeft() === 0) break;
      nextLook += LABELS_BETWEEN_LOOKS;
    }
    budget.spend(1 + labels.count / LABELS_PER_STEP);
    for (let cell = 1; cell < tops.length; cell++) if (cell % CELLS > 0 && tops[cell] < tops[cell - 1]) tops[cell] = tops[cell - 1];
    return tick === TICKS;
  }

  /** The shift that gains most of those that start with a job. It may come back to a job that it has forgotten. */
  routeFrom(at: number): number[] {
    const { nexts, states } = this.labels;
    const stops: number[] = [];
    for (let label = this.firsts[at]; label >= 0; label = nexts[label]) stops.push(states[label] >> REMEMBERED);
    return stops;
  }

  /** The most that can be gained after a job, by whose end so much of the resource has been used. */
  after(at: number, used: number): number {
    const { scale, uses, least } = this.gauge;
    const tick = Math.min(TICKS - 1, Math.max(least[at], TICKS - 1 - used * scale + uses[at]));
    return this.tops[at * CELLS + (tick >> CELL_SHIFT)] - this.worths[at];
  }

  private beginAtHome(): void {
    const { size, homes, travelRate } = this.graph;
    const { endings, perTripMinute, uses, least, most } = this.gauge;
    for (let at = 0; at < size; at++) {
      for (const { ticks, cost } of endings) {
        const tick = Math.max(least[at], Math.floor(ticks + homes[at] * perTripMinute + uses[at]));
        if (tick <= most[at]) this.labels.add(at << REMEMBERED, tick, this.worths[at] - homes[at] * travelRate - cost, -1);
      }
    }
  }

  private extend(label: number, tick: number, { blind, arcs, margin, remembered }: Effort): void {
    const { labels, best, lastProfits, lastTicks, hurdles, members, worths } = this;
    const { size, neighbours, bits, firstArcs, firstFarArcs, tails, legs, forgotten, travelRate } = this.graph;
    const { perTripMinute, turnover, uses, least, most } = this.gauge;
    const own = labels.states[label],
      at = own >> REMEMBERED,
      memory = own & ALL_REMEMBERED,
      profit = labels.profits[label];
    let count = 0;
    members[count++] = at;
    for (let rank = 0; memory >> rank > 0; rank++) if ((memory >> rank) & 1) members[count++] = neighbours[at][rank];
    // An earlier label that differs only in what an arc forgets has gone along it already. A far arc forgets everything.
    const last = Math.min(firstArcs[at] + arcs, profit > best[own | ALL_REMEMBERED] ? firstArcs[at + 1] : firstFarArcs[at]);
    for (let arc = firstArcs[at]; arc < last; arc++) {
      if (profit <= best[own | forgotten[arc]]) continue;
      const tail = tails[arc];
      const use = legs[arc] * perTripMinute + turnover + uses[tail];
      if (tick + use >= most[tail] + 1) continue;
      const then = Math.max(least[tail], tick + (use | 0));
      const gained = profit - legs[arc] * travelRate + worths[tail];
      let cell = tail * CELLS + (then >> CELL_SHIFT);
      if (gained <= hurdles[cell] + margin || bits[at * size + tail] & memory) continue;
      let kept = 0;
      for (let member = 0; member < count; member++) kept |= bits[tail * size + members[member]];
      kept &= (1 << remembered) - 1;
      const state = (tail << REMEMBERED) | kept;
      if (gained <= best[state] + margin || (gained <= lastProfits[state] + margin && then >= lastTicks[state])) continue;
      lastProfits[state] = gained;
      lastTicks[state] = then;
      labels.add(state, then, gained, label);
      if (kept === 0 || blind) for (const end = (tail + 1) * CELLS; ++cell < end && hurdles[cell] < gained;) hurdles[cell] = gained;
    }
  }

  private settle(label: number, tick: number, { blind }: Effort): void {
    const { best, tops, gains, graph } = this;
    const own = this.labels.states[label],
      at = own >> REMEMBERED,
      profit = this.labels.profits[label],
      others = ALL_REMEMBERED & ~own;
    for (let more = others; ; more = (more - 1) & others) {
      if (best[own | more] < profit) best[own | more] = profit;
      if (more === 0 || blind) break;
    }
    const cell = at * CELLS + (tick >> CELL_SHIFT);
    if (tops[cell] < profit) tops[cell] = profit;
    const gain = profit - graph.outs[at] * graph.travelRate;
    if (!(gain > gains[at]) || tick + graph.outs[at] * this.gauge.perTripMinute >= TICKS) return;
    gains[at] = gain;
    this.firsts[at] = label;
  }
}
