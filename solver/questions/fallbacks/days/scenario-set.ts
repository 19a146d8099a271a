import type { Assignment } from '../../../../model/project.ts';
import type { Budget } from '../../../core/budget.ts';
import { highest } from '../../../core/numbers.ts';
import { scenariosOf } from '../../../schedule/recovery/scenarios.ts';
import type { Instance } from '../../../schedule/instance.ts';
import type { Worst } from '../../../methods/uncertainty/value-set.ts';
import { type Day, dayIn } from './scenario.ts';
import type { Plans } from '../../../methods/k-adaptability/problem.ts';

/** All the days that may come. */
export interface ScenarioSet {
  readonly usual: Day;
  /** The days that get a row in the table and, where there is room, a plan of their own. The usual one comes first. */
  readonly listed: readonly Day[];
  /** A plan that holds on any day holds on one of these, and is worth no less. */
  readonly mildest: readonly Day[];
  /** A day is at most `atOnce` of these troubles together. */
  readonly troubles: readonly Day[];
  readonly atOnce: number;
  /** What a plan must hold on, to be safe whatever else comes with this day. */
  guarded(day: Day): Day;
  /** `listed` has every day. */
  readonly complete: boolean;
  /** On every day, jobs take their usual time, and whoever comes works her whole shift. */
  readonly keepsTimes: boolean;
  /** Each plan's `cost` is taken off its worth. */
  worst(plans: Plans<Assignment>, budget: Budget): Worst<Day>;
  /** A day just outside the scenarios on which none of the plans holds. */
  beyond?(plans: readonly Assignment[], budget: Budget): Day | undefined;
}

export function namedScenarios(base: Instance): ScenarioSet {
  const days = scenariosOf(base).map(({ name, instance }) => dayIn(name, instance));
  return {
    usual: days[0],
    listed: days,
    mildest: days,
    troubles: days,
    atOnce: 1,
    complete: true,
    keepsTimes: base.project.scenarios.every(({ changes }) => changes.every(({ change }) => change === 'absent' || change === 'value')),
    guarded: (day) => day,
    worst(plans) {
      const bestOn = (day: Day): number => plans.reduce((best, { plan, cost }) => Math.max(best, day.worth(plan) - cost), -Infinity);
      const day = highest(days, (one) => -bestOn(one)) as Day;
      return { day, value: bestOn(day) };
    },
  };
}
