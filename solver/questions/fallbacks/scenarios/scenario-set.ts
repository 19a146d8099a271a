import type { Assignment } from '../../../../model/project.ts';
import type { Budget } from '../../../core/budget.ts';
import { highest } from '../../../core/numbers.ts';
import { scenariosOf } from '../../../schedule/recovery/scenarios.ts';
import type { Instance } from '../../../schedule/instance.ts';
import type { Worst } from '../../../methods/uncertainty/value-set.ts';
import { type Scenario, scenarioIn } from './scenario.ts';
import type { Plans } from '../../../methods/k-adaptability/problem.ts';

/** All the days that may come. */
export interface ScenarioSet {
  readonly usual: Scenario;
  /** The days that get a row in the table and, where there is room, a plan of their own. The usual one comes first. */
  readonly listed: readonly Scenario[];
  /** A plan that holds on any day holds on one of these, and is worth no less. */
  readonly mildest: readonly Scenario[];
  /** A day is at most `atOnce` of these troubles together. */
  readonly troubles: readonly Scenario[];
  readonly atOnce: number;
  /** What a plan must hold on, to be safe whatever else comes with this day. */
  guarded(scenario: Scenario): Scenario;
  /** `listed` has every day. */
  readonly complete: boolean;
  /** On every day, jobs take their usual time, and whoever comes works her whole shift. */
  readonly keepsTimes: boolean;
  /** Each plan's `cost` is taken off its worth. */
  worst(plans: Plans<Assignment>, budget: Budget): Worst<Scenario>;
  /** A day just outside the scenarios on which none of the plans holds. */
  beyond?(plans: readonly Assignment[], budget: Budget): Scenario | undefined;
}

export function namedScenarios(base: Instance): ScenarioSet {
  const scenarios = scenariosOf(base).map(({ name, instance }) => scenarioIn(name, instance));
  return {
    usual: scenarios[0],
    listed: scenarios,
    mildest: scenarios,
    troubles: scenarios,
    atOnce: 1,
    complete: true,
    keepsTimes: base.project.scenarios.every(({ changes }) => changes.every(({ change }) => change === 'absent' || change === 'value')),
    guarded: (scenario) => scenario,
    worst(plans) {
      const bestOn = (scenario: Scenario): number =>
        plans.reduce((best, { plan, cost }) => Math.max(best, scenario.worth(plan) - cost), -Infinity);
      const scenario = highest(scenarios, (one) => -bestOn(one)) as Scenario;
      return { scenario, value: bestOn(scenario) };
    },
  };
}
