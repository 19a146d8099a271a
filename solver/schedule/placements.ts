import type { Project } from '../../model/project.ts';
import { cached } from '../core/numbers.ts';
import type { ShiftTimes } from './timing/shift-times.ts';
import type { PlacementRule } from './rules/rule.ts';

interface Table {
  readonly rule: PlacementRule;
  /** By job, then by shift. Jobs that the rule cannot tell apart share a row. */
  readonly rows: readonly Float64Array[];
}

/** The placement rules as tables: who may do what, and at what price. */
export class Placements {
  /** Some rule has a price, and does not only bar. */
  readonly priced: boolean;
  readonly tables: readonly Table[];
  /** Jobs with the same number are alike to every rule, and so are shifts. */
  readonly jobClasses: Int32Array;
  readonly shiftClasses: Int32Array;
  private readonly pricing: readonly Table[];

  constructor({ jobs, shifts }: Project, rules: readonly PlacementRule[]) {
    this.jobClasses = new Int32Array(jobs.length);
    this.shiftClasses = new Int32Array(shifts.length);
    this.tables = rules.map((rule) => {
      const byKey = new Map<unknown, Float64Array>();
      const rows = jobs.map((job) => cached(byKey, rule.keyOf(job), () => Float64Array.from(shifts, (shift) => rule.cost(shift, job))));
      refine(this.jobClasses, (job) => rows[job]);
      for (const row of byKey.values()) refine(this.shiftClasses, (shift) => row[shift]);
      return { rule, rows };
    });
    this.pricing = this.tables.filter(({ rule }) => rule.term);
    this.priced = this.pricing.length > 0;
  }

  allows(shift: ShiftTimes, job: number): boolean {
    for (const { rows } of this.tables) if (rows[job][shift.index] === Infinity) return false;
    return true;
  }

  /** Of a job that is allowed there. */
  cost(shift: ShiftTimes, job: number): number {
    let cost = 0;
    for (let at = 0; at < this.pricing.length; at++) cost += this.pricing[at].rows[job][shift.index];
    return cost;
  }
}

/** Splits each class by a key. Classes are numbered in the order of their first members. */
export function refine(classes: Int32Array, keyOf: (member: number) => unknown): void {
  const parts = new Map<unknown, number[]>();
  let count = 0;
  for (let member = 0; member < classes.length; member++)
    classes[member] = cached(parts, keyOf(member), (): number[] => [])[classes[member]] ??= count++;
}
