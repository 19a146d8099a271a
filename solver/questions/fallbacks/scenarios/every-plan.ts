import type { Assignment } from '../../../../model/project.ts';
import type { Budget } from '../../../core/budget.ts';
import type { Plans } from '../../../methods/k-adaptability/problem.ts';
import { Instance } from '../../../schedule/instance.ts';
import { everyPlan } from '../../every-plan.ts';
import type { ScenarioSet } from './scenario-set.ts';
import type { Penalties } from './penalties.ts';

/**
 * Every plan that could be of use, for a tiny project whose rules look across shifts. Undefined for any other; and where jobs
 * are tied and times differ by the day, as a plan for several days may then need waits that no one day calls for.
 */
export function plansFor(
  base: Instance,
  { mildest, keepsTimes }: ScenarioSet,
  penalties: Penalties,
  budget: Budget,
): Plans<Assignment> | undefined {
  const isTied = base.ties.tied.includes(1);
  if (!base.coupled || (isTied && !keepsTimes)) return undefined;
  const plans = new Map<string, Assignment>();
  for (const scenario of mildest) {
    const listed = everyPlan(new Instance(scenario.project(), { travel: base.travel }), budget);
    if (!listed) return undefined;
    // Without ties, each day may put the breaks where it likes.
    for (const plan of listed) plans.set(plan.join(';'), isTied ? plan : [...plan]);
  }
  return [...plans.values()].map(penalties.candidate).filter(({ missing }) => missing === 0);
}
