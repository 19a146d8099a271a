import type { Assignment } from '../../../model/project.ts';
import { Zone } from '../../../model/zone.ts';
import { sum } from '../../core/numbers.ts';
import type { Instance } from '../../schedule/instance.ts';
import { CallByTimes, type Standby } from './call-by.ts';
import { type Calls, playCalls } from './calling.ts';
import { type Ending, Endings, type FirmLists } from './endings.ts';
import type { RotatingSample } from './sample.ts';

/** Firm lists, and for each day on which a shift starts, its standby jobs in calling order. */
export interface Policy {
  readonly plan: Assignment;
  readonly lists: readonly (readonly Standby[])[];
}

export interface Assessment extends Policy {
  readonly firm: FirmLists;
  readonly days: readonly (Calls & { readonly endings: readonly Ending[] })[];
  /** The expected net value, and the expected number of shifts that break a limit. */
  readonly value: number;
  readonly broken: number;
  readonly risk: number;
}

/** For each shift, the day on which it starts, counted among those on which any does. */
export function daysOfShifts({ project }: Instance): number[] {
  const zone = new Zone(project.settings.timeZone);
  const dates = project.shifts.map(({ start }) => zone.dayAt(start));
  const distinct = [...new Set(dates)].sort((a, b) => a - b);
  return dates.map((date) => distinct.indexOf(date));
}

const isSame = (a: readonly unknown[], b: readonly unknown[]): boolean => a.length === b.length && a.every((item, at) => item === b[at]);

/** Replays policies on a sample, with the call-by times that one price of a broken shift gives. */
export class Assessor {
  times: CallByTimes;
  readonly sample: RotatingSample;
  private readonly instance: Instance;
  private readonly dayOf: readonly number[];
  private readonly endings: Endings;

  constructor(instance: Instance, sample: RotatingSample, times: CallByTimes) {
    [this.instance, this.sample, this.times] = [instance, sample, times];
    [this.dayOf, this.endings] = [daysOfShifts(instance), new Endings(instance, sample)];
  }

  renewSample(): void {
    this.sample.renew();
    this.endings.forget();
  }

  /** The days that are as in `before` are not played again, so that must be of the same sample and times. */
  of({ plan, lists }: Policy, before?: Assessment): Assessment {
    const { instance, sample, dayOf } = this;
    const firm = before?.plan === plan ? before.firm : this.endings.of(plan);
    const byDay = Map.groupBy(firm.endings, ({ itinerary }) => dayOf[itinerary.shift.index]);
    const callersOf = this.times.callersIn(plan, firm.endings);
    const days = lists.map((list, day) => {
      const endings = byDay.get(day) ?? [];
      const isUnchanged =
        before?.lists[day] === list && (before.plan === plan || (!instance.coupled && isSame(before.days[day].endings, endings)));
      return isUnchanged ? before.days[day] : { ...playCalls(instance, sample, sample.days, callersOf(endings, list), list), endings };
    });
    const tallies = [...firm.endings.map(({ tally }) => tally), ...days.flatMap((calls) => calls.tallies)];
    const broken = sum(tallies, (tally) => tally.broken) / sample.days;
    return {
      plan,
      lists,
      firm,
      days,
      broken,
      risk: broken / Math.max(1, firm.endings.length),
      value: firm.value + sum(days, ({ value }) => value),
    };
  }
}
