import type { Column } from './columns.ts';
import { brokenPair, type Pairs } from '../pricing/pricer.ts';

/** What has been decided on the way to one node of the search for a proof. */
export interface Node extends Pairs {
  /** Shifts that are settled. Their jobs are out of the problem. */
  readonly fixed: readonly Column[];
  readonly served: readonly number[];
  /** Jobs that a kind of shift may not do; where there is no kind, that none may. */
  readonly barred: readonly { readonly job: number; readonly kind?: number }[];
  /** How many shifts of a kind are used, beside the fixed ones. */
  readonly counts: readonly { readonly kind: number; readonly least: number; readonly most: number }[];
}

export const ROOT: Node = { fixed: [], served: [], barred: [], together: [], apart: [], counts: [] };

/** A node's decisions as tables. */
export class Rules {
  readonly node: Node;
  readonly settled: Uint8Array;
  /** By kind of shift: how many are not fixed, and the least and most of those that are used. */
  readonly free: number[];
  readonly least: number[];
  readonly most: number[];
  private readonly closed: Uint8Array[];

  constructor(node: Node, jobCount: number, kindSizes: readonly number[]) {
    this.node = node;
    this.settled = new Uint8Array(jobCount);
    this.free = [...kindSizes];
    for (const { kind, jobs } of node.fixed) {
      this.free[kind]--;
      for (const job of jobs) this.settled[job] = 1;
    }
    this.closed = kindSizes.map(() => this.settled.slice());
    for (const { job, kind } of node.barred) for (const closed of kind === undefined ? this.closed : [this.closed[kind]]) closed[job] = 1;
    this.least = kindSizes.map(() => 0);
    this.most = [...this.free];
    for (const { kind, least, most } of node.counts)
      [this.least[kind], this.most[kind]] = [Math.max(this.least[kind], least), Math.min(this.most[kind], most)];
  }

  bars(kind: number, job: number): boolean {
    return this.closed[kind][job] === 1;
  }

  allows({ kind, jobs }: Column): boolean {
    for (const job of jobs) if (this.closed[kind][job]) return false;
    return this.most[kind] > 0 && !brokenPair(jobs, this.node);
  }
}
