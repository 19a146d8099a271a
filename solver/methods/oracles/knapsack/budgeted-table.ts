import type { Budget } from '../../../core/budget.ts';
import { excessCost, type Knapsack, type Packing } from './knapsack.ts';

/** A cell of the table: how many items have overrun, and the exact load. */
interface State {
  readonly row: number;
  readonly load: number;
}

const NOMINAL = 1,
  INFLATED = 2;
const MOST_STORED_DECISIONS = 4e6;

/** One pass of the programme over some items, from one state, in the rows and loads up to another. */
class Pass {
  readonly profits: Float64Array;
  readonly width: number;
  /** Once set: for each cell, the cell that it came from at that moment. */
  origins: Int32Array | undefined;
  private readonly knapsack: Knapsack;
  private readonly rows: number;
  private readonly lastRowIsFull: boolean;
  /** No lighter load is reached in each row. */
  private readonly lightest: number[];

  constructor(knapsack: Knapsack, from: State, to: State) {
    this.knapsack = knapsack;
    this.rows = to.row - from.row + 1;
    this.width = to.load - from.load + 1;
    this.lastRowIsFull = to.row === knapsack.overruns;
    this.profits = new Float64Array(this.rows * this.width).fill(-Infinity);
    this.profits[0] = 0;
    this.lightest = Array.from({ length: this.rows }, (_, row) => (row === 0 ? 0 : this.width));
  }

  add(item: number, decisions?: Uint8Array): void {
    const { rows } = this;
    const { weights, extras, profits } = this.knapsack;
    // The nominal step comes first, or the item could be packed twice.
    if (this.lastRowIsFull) this.step(rows - 1, rows - 1, weights[item], profits[item], decisions);
    for (let row = rows - 1; row > 0; row--) this.step(row - 1, row, weights[item] + extras[item], profits[item], decisions);
  }

  private step(fromRow: number, toRow: number, weight: number, profit: number, decisions: Uint8Array | undefined): void {
    const { profits, width, origins, lightest } = this;
    const least = lightest[fromRow] + weight;
    if (least >= width) return;
    const first = toRow * width + least;
    const back = (toRow - fromRow) * width + weight;
    const decision = fromRow === toRow ? NOMINAL : INFLATED;
    for (let cell = (toRow + 1) * width - 1; cell >= first; cell--) {
      const reached = profits[cell - back] + profit;
      if (reached <= profits[cell]) continue;
      profits[cell] = reached;
      if (decisions) decisions[cell] = decision;
      else if (origins) origins[cell] = origins[cell - back];
    }
    if (least < lightest[toRow]) lightest[toRow] = least;
  }
}

/**
 * The dynamic programme of Monaci, Pferschy and Serafini, for whole weights. With the items in order of falling extra, the
 * first few chosen are the ones that overrun. Where the decisions would not fit in memory, each state remembers only where it
 * stood half-way, and the two halves are solved again: O(overruns × capacity) memory, for twice the time. Undefined if stopped.
 */
export function packByTable(
  knapsack: Knapsack,
  candidates: readonly number[],
  budget: Budget,
  mostDecisions = MOST_STORED_DECISIONS,
): Packing | undefined {
  const { weights, extras, overruns, capacity } = knapsack;
  const items: number[] = [];
  let value = -Infinity;

  function bestCell({ profits, width }: Pass): number {
    let best = 0;
    for (let cell = 0; cell < profits.length; cell++) {
      if (profits[cell] <= value) continue;
      const net = profits[cell] - excessCost(knapsack, cell % width);
      if (net > value) [value, best] = [net, cell];
    }
    return best;
  }

  /** Finds the items that lead from one state to another, or with `free` to the best state up to it. */
  function solve(order: readonly number[], from: State, to: State, free = false): boolean {
    if (!free && from.row === to.row && from.load === to.load && order.every((item) => weights[item] > 0)) return true;
    const pass = new Pass(knapsack, from, to);
    const { width } = pass;
    const cells = pass.profits.length;
    const decisions = order.length === 1 || order.length * cells <= mostDecisions ? new Uint8Array(order.length * cells) : undefined;
    const half = order.length >> 1;
    for (let rank = 0; rank < order.length; rank++) {
      if (!decisions && rank % 64 === 0 && budget.secondsLeft() === 0) return false;
      if (!decisions && rank === half) pass.origins = new Int32Array(cells).map((_, cell) => cell);
      pass.add(order[rank], decisions?.subarray(rank * cells, (rank + 1) * cells));
    }
    let cell = free ? bestCell(pass) : cells - 1;
    if (decisions) {
      for (let rank = order.length - 1; rank >= 0; rank--) {
        const item = order[rank];
        const decision = decisions[rank * cells + cell];
        if (decision === 0) continue;
        items.push(item);
        cell -= decision === NOMINAL ? weights[item] : width + weights[item] + extras[item];
      }
      return true;
    }
    const stateAt = (at: number): State => ({ row: from.row + Math.floor(at / width), load: from.load + (at % width) });
    const middle = stateAt((pass.origins as Int32Array)[cell]);
    return solve(order.slice(0, half), from, middle) && solve(order.slice(half), middle, stateAt(cell));
  }

  const sorted = candidates.toSorted((a, b) => extras[b] - extras[a]);
  return solve(sorted, { row: 0, load: 0 }, { row: overruns, load: Math.floor(capacity) }, true)
    ? { items, value, bound: value }
    : undefined;
}
