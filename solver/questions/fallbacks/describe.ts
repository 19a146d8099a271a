/** Prepared plans, with names and times, and the table of which to use when. */
import type { Plan } from '../../../model/plan.ts';
import type { Fallbacks, Occasion, PlanNote } from '../../../model/fallbacks/types.ts';
import { planLabel } from '../../../model/fallbacks/words.ts';
import type { Assignment } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import { range } from '../../core/numbers.ts';
import { describeOwnPlan, describePlan } from '../report/describe.ts';
import { leftOut } from '../report/reasons.ts';
import { differing } from './likeness.ts';
import { bestOn, type Plans } from '../../methods/k-adaptability/problem.ts';
import type { Prepared } from '../../methods/k-adaptability/shortlist.ts';
import type { Stage, Uncertainty } from './uncertainty.ts';

const WHY_NOT = 'This plan does without it, for the days on which it is used.';

/** The plan with the most worth less its penalty is used; of equals, the earliest. */
export function occasionOf(name: string, worths: readonly number[], penalties: readonly number[] = []): Occasion {
  const merits = worths.map((worth, at) => worth - (penalties.at(at) ?? 0));
  const top = Math.max(...merits);
  return {
    name,
    worths: worths.map((worth) => (worth === -Infinity ? null : Number(worth.toFixed(9)) + 0)),
    use: top === -Infinity ? null : merits.findIndex((merit) => merit >= top - 1e-9),
  };
}

/** A row for each name, and the worst day marked. */
export function tableOf<Scenario>(scenarios: readonly Scenario[], worst: Scenario, occasion: (scenario: Scenario) => Occasion): Occasion[] {
  const marked = { ...occasion(worst), worst: true };
  return [...new Map([...scenarios.map(occasion), marked].map((row) => [row.name, row])).values()];
}

/** In the order in which the days call for them, so the first is for a usual day. */
export function inOrderOfUse<Plan, Scenario>(
  worth: (plan: Plans<Plan>[number], scenario: Scenario) => number,
  plans: Plans<Plan>,
  scenarios: readonly Scenario[],
): Plans<Plan> {
  const used = scenarios.flatMap(
    (scenario) =>
      occasionOf(
        '',
        plans.map((plan) => worth(plan, scenario)),
      ).use ?? [],
  );
  return [...new Set([...used, ...plans.keys()])].map((at) => plans[at]);
}

export interface Describing {
  /** Of plans that came from a file, which may break rules. */
  readonly labels?: readonly string[];
  /** The plan to use today is shown as it is today. */
  readonly today?: Stage & { readonly name: string; readonly use: number | null };
  /** For the reasons why jobs are left out. */
  readonly reasons?: Budget;
}

export function describePrepared<Scenario>(
  uncertainty: Uncertainty<Scenario>,
  { plans, scenario: worst }: Prepared<Assignment, Scenario>,
  scenarios: readonly Scenario[],
  { labels, today, reasons }: Describing,
): { plans: Plan[]; fallbacks: Pick<Fallbacks, 'plans' | 'days'> } {
  const { problem } = uncertainty;
  const shown = plans.map((candidate, at): { plan: Plan; note: PlanNote } => {
    const holding = [...scenarios, worst].filter((one) => problem.worth(candidate, one) > -Infinity);
    // What a short plan lacks is explained on a day that calls for it.
    const isUsedOn = (one: Scenario): boolean => problem.worth(candidate, one) >= bestOn(problem, plans, one);
    const scenario = (uncertainty.penaltyOf(candidate) > 0 ? holding.find(isUsedOn) : undefined) ?? holding.at(0) ?? problem.usual;
    const { instance, set } = today?.use === at ? today : uncertainty.stageOf(scenario);
    const { workers, jobs, shifts } = instance.project;
    const left = leftOut(instance, set, candidate.plan, reasons, WHY_NOT);
    const busy = new Set(shifts.flatMap(({ worker }, shift) => (candidate.plan[shift].length > 0 ? [worker] : [])));
    const onShift = new Set(shifts.map(({ worker }) => worker));
    return {
      plan: (labels ? describePlan : describeOwnPlan)(instance, set, candidate.plan, left),
      note: {
        label: labels?.[at] ?? planLabel(at),
        idle: range(workers.length)
          .filter((worker) => onShift.has(worker) && !busy.has(worker))
          .map((worker) => workers[worker].name),
        differing: differing(plans[0].plan, candidate.plan, jobs.length).map((job) => jobs[job].name),
        timedFor: today?.use === at ? today.name : scenario === problem.usual ? undefined : uncertainty.nameOf(scenario),
      },
    };
  });
  const table = tableOf(scenarios, worst, (scenario) =>
    occasionOf(
      uncertainty.nameOf(scenario),
      plans.map((plan) => problem.worth(plan, scenario) + uncertainty.penaltyOf(plan)),
      plans.map((plan) => uncertainty.penaltyOf(plan)),
    ),
  );
  return { plans: shown.map(({ plan }) => plan), fallbacks: { plans: shown.map(({ note }) => note), days: table } };
}
