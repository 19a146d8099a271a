/** Hours needed against hours available, and where the one outgrows the other. */
import { formatDay } from '../../../model/format.ts';
import type { Absence, Gap, HoursRow, Load } from '../../../model/staffing/types.ts';
import { ANY_DAY, NO_SKILL } from '../../../model/staffing/words.ts';
import { sum } from '../../core/numbers.ts';
import type { Formulation } from './formulation.ts';
import { termsAt, valueAt } from '../../core/lp/linear.ts';
import { MET } from '../../methods/decision-dependent/judge.ts';
import type { Point } from '../../methods/decision-dependent/model.ts';
import type { Scenario } from '../../methods/decision-dependent/recourse.ts';
import { type Days, daysOfShift, skillKey } from './work.ts';

/** Reads one set of choices. Batches and supplies are given by position. */
export class Hours {
  private readonly formulation: Formulation;
  private readonly x: Point;
  /** Where every shift starts on one day, a job with no day is for that one. */
  private readonly onlyDay: number | undefined;

  constructor(formulation: Formulation, x: Point) {
    const starts = new Set(formulation.project.shifts.map((shift) => daysOfShift(shift, formulation.zone).first));
    this.formulation = formulation;
    this.x = x;
    this.onlyDay = starts.size === 1 ? [...starts][0] : undefined;
  }

  rows(worst: Point): HoursRow[] {
    const { batches, project } = this.formulation;
    const usual = worst.map(() => 0);
    const row = (day: string, skill: string, own: readonly number[], total: boolean): HoursRow => ({
      day,
      skill,
      total,
      usual: this.load(own, usual),
      worst: this.load(own, worst),
    });
    const rank = (batch: number): number =>
      Number.isFinite(this.daysOf(batch).first) ? this.daysOf(batch).first : Number.MAX_SAFE_INTEGER;
    const days = Map.groupBy(
      [...batches.keys()].sort((a, b) => rank(a) - rank(b)),
      (batch) => this.dayName(batch),
    );
    const rows = [...days].flatMap(([day, own]) => {
      const skills = [...Map.groupBy(own, (batch) => skillKey(project.jobs[batches[batch].jobs[0]]))].sort(
        ([a], [b]) => Number(a === '') - Number(b === '') || a.localeCompare(b),
      );
      return [
        ...skills.map(([, alike]) => row(day, this.skillName(alike[0]), alike, false)),
        ...(skills.length > 1 ? [row(day, 'All work', own, true)] : []),
      ];
    });
    return days.size > 1 ? [...rows, row('All days', 'All work', [...batches.keys()], true)] : rows;
  }

  /** Those who lose a share of the shifts that serve these batches. */
  absent(shocks: Point, batches: readonly number[] = [...this.formulation.batches.keys()]): Absence[] {
    const { cover, project } = this.formulation;
    const shares = new Map(
      this.serving(batches).flatMap((supply) => {
        const { loss } = cover.supplies[supply];
        return loss && shocks[loss.shock] > MET ? [[project.shifts[supply].worker, shocks[loss.shock]] as const] : [];
      }),
    );
    return [...shares].map(([worker, share]) => ({ worker: project.workers[worker].name, share }));
  }

  overrun(shocks: Point, batches: readonly number[] = [...this.formulation.batches.keys()]): number {
    return sum(batches, (batch) => termsAt(this.formulation.cover.demands[batch].shocks, shocks));
  }

  /**
   * On a day of shortage, the batches with a price are those that break Hall's condition. Each group of them that shares no shift with
   * another is one gap.
   */
  gaps({ shocks, prices }: Scenario): Gap[] {
    let groups: number[][] = [...this.formulation.batches.keys()]
      .filter((batch) => prices[batch] > 0.5 && this.load([batch], shocks).needed > MET)
      .map((batch) => [batch]);
    for (const supply of this.serving(groups.flat())) {
      const serves = new Set(this.formulation.cover.supplies[supply].serves);
      const { joined = [], apart = [] } = Object.groupBy(groups, (group) =>
        group.some((batch) => serves.has(batch)) ? 'joined' : 'apart',
      );
      groups = [...apart, joined.flat()];
    }
    const distinct = (names: readonly string[]): string[] => [...new Set(names)];
    return groups
      .map((group): Gap => {
        const { needed, regular, overtime } = this.load(group, shocks);
        return {
          skills: distinct(group.map((batch) => this.skillName(batch, true))),
          days: distinct(group.map((batch) => this.dayName(batch))),
          absent: this.absent(shocks, group),
          needed,
          overrun: this.overrun(shocks, group),
          available: regular + overtime,
        };
      })
      .filter(({ needed, available }) => needed > available + MET / 2)
      .sort((a, b) => b.needed - b.available - (a.needed - a.available));
  }

  private serving(batches: readonly number[]): number[] {
    const { batches: all, cover } = this.formulation;
    return [...new Set(batches.flatMap((batch) => all[batch].shifts))].filter(
      (shift) => valueAt(cover.supplies[shift].present, this.x) > 0.5,
    );
  }

  private load(batches: readonly number[], shocks: Point): Load {
    const { demands, supplies } = this.formulation.cover;
    const serving = this.serving(batches).map((shift) => supplies[shift]);
    const tier = (at: number): number => sum(serving, ({ tiers, loss }) => tiers[at].amount * (1 - (loss ? shocks[loss.shock] : 0)));
    return {
      needed: sum(batches, (batch) => demands[batch].base.constant) + this.overrun(shocks, batches),
      regular: tier(0),
      overtime: tier(1),
    };
  }

  private daysOf(batch: number): Days {
    const { days } = this.formulation.batches[batch];
    const { onlyDay } = this;
    return onlyDay !== undefined && days.first <= onlyDay && onlyDay <= days.last ? { first: onlyDay, last: onlyDay } : days;
  }

  private dayName(batch: number): string {
    const { zone } = this.formulation;
    const { first, last } = this.daysOf(batch);
    const name = (day: number): string => formatDay(zone.iso(zone.midnight(day)));
    if (!Number.isFinite(first)) return Number.isFinite(last) ? `${ANY_DAY} up to ${name(last)}` : ANY_DAY;
    return first === last ? name(first) : Number.isFinite(last) ? `${name(first)} to ${name(last)}` : `${name(first)} or later`;
  }

  private skillName(batch: number, withPin = false): string {
    const { batches, project } = this.formulation;
    const { skills, worker } = project.jobs[batches[batch].jobs[0]];
    const name = skills.join(' + ');
    return withPin && worker !== undefined ? `${project.workers[worker].name}’s pinned ${name}`.trim() : name || NO_SKILL;
  }
}
