/** Plans against scenarios, or against absences and long jobs. */
import type { FallbacksQuestion } from '../../../../model/fallbacks/types.ts';
import { anyWords } from '../../../../model/fallbacks/words.ts';
import { formatList } from '../../../../model/format.ts';
import type { Answer } from '../../../../model/answer.ts';
import type { Assignment } from '../../../../model/project.ts';
import type { SolveContext } from '../../context.ts';
import type { Budget } from '../../../core/budget.ts';
import { highest, sum } from '../../../core/numbers.ts';
import type { Candidate } from '../../../methods/oracles/oracle.ts';
import { latenessCeiling } from '../../cost-ceiling.ts';
import { lacksRequired, refusal } from '../../shortage.ts';
import { Instance } from '../../../schedule/instance.ts';
import { teamOracle } from '../../../schedule/team-oracle.ts';
import { replanFreely, type Replanned } from '../../../methods/k-adaptability/column-generation.ts';
import { amongPlans, heuristically, type Plans, type Problem } from '../../../methods/k-adaptability/problem.ts';
import type { Prepared, Shortlist } from '../../../methods/k-adaptability/shortlist.ts';
import { narrow } from '../../../methods/k-adaptability/strategy.ts';
import type { Stage, Uncertainty } from '../uncertainty.ts';
import { type ScenarioSet, namedScenarios } from './scenario-set.ts';
import { type Scenario, worthOn } from './scenario.ts';
import { Disruptions } from './disruptions.ts';
import { everyRoute } from './every-route.ts';
import { coverByGroups } from './grouping.ts';
import { Harshest } from './harshest.ts';
import { plansFor } from './every-plan.ts';
import { Penalties } from './penalties.ts';
import { withStarts } from '../../../schedule/recovery/together.ts';
import { certainValues } from '../../project-drops.ts';

/** Up to this size, a proof is worth a try. */
const FEW_JOBS = 30;
/** Over all the plans of an answer. */
const MOST_JOBS_LISTED = 120_000;
const MOST_SHEETS = 140;
/** The first answer has no more plans than this, so that it comes soon. */
const FIRST_PLANS = 8;

function wordsFor(uncertaintySet: ScenarioSet): Pick<Uncertainty<Scenario>, 'allowsFor' | 'warnings'> {
  if (!(uncertaintySet instanceof Disruptions)) {
    const count = uncertaintySet.listed.length - 1;
    if (count === 0) return { allowsFor: 'on a day when nothing happens', warnings: ['There are no scenarios, so one plan is enough.'] };
    return { allowsFor: `on a usual day and in ${count === 1 ? 'your scenario' : `each of your ${count} scenarios`}`, warnings: [] };
  }
  const { atOnce, mostLong } = uncertaintySet;
  const troubles = [
    ...(atOnce > 0 ? [`${anyWords(atOnce, 'worker is', 'workers are')} absent`] : []),
    ...(mostLong > 0 ? [`${anyWords(mostLong, 'job is', 'jobs are')} known to run long`] : []),
  ];
  if (troubles.length > 0) return { allowsFor: `even if ${formatList(troubles)}`, warnings: [] };
  return {
    allowsFor: 'on a day when nothing happens',
    warnings: ['Nobody may be absent and no job run long, so one plan is enough. Set absences or overrun_jobs.'],
  };
}

/** Where the worst day has a penalty, a day with a fuller plan may have the lower net value. */
function guaranteeWithin(
  uncertaintySet: ScenarioSet,
  base: Instance,
  { plans, scenario: worst, value }: Prepared<Assignment, Scenario>,
): number {
  const usedOn = (scenario: Scenario): Candidate<Assignment> => highest(plans, (plan) => worthOn(plan, scenario)) ?? plans[0];
  if (value === -Infinity || usedOn(worst).cost === 0) return value;
  if (uncertaintySet.complete) return Math.min(...uncertaintySet.listed.map((scenario) => scenario.worth(usedOn(scenario).plan)));
  const guarded = uncertaintySet.guarded(uncertaintySet.usual);
  const mostRise = sum(base.shifts, ({ end, limit, overtimeRate }) => (limit - end) * overtimeRate) + latenessCeiling(base);
  const floors = plans.map(({ plan }) => Math.max(guarded.worth(plan), uncertaintySet.usual.worth(plan) - mostRise));
  return Math.min(...floors.filter((floor) => floor > -Infinity));
}

export function stageIn(instance: Instance, values: Float64Array): Stage {
  return { instance, set: certainValues(values) };
}

export function againstScenarios(
  { instance: base, random, budget: whole, allowShort = false }: SolveContext,
  { against, method, known, prepared: given }: FallbacksQuestion,
): Uncertainty<Scenario> {
  const uncertaintySet = against === 'scenarios' ? namedScenarios(base) : new Disruptions(base);
  const { usual, listed } = uncertaintySet;
  const mostSheets = Math.max(10, Math.min(MOST_SHEETS, Math.floor(MOST_JOBS_LISTED / base.jobCount)));

  const penalties = new Penalties(base, uncertaintySet.mildest, allowShort);
  const routes = given ? undefined : everyRoute(base, uncertaintySet.mildest, penalties, whole.share(0.2));
  const listing = given ? undefined : plansFor(base, uncertaintySet, penalties, whole.share(0.3));
  const harshest = new Harshest(base, random, penalties, known?.at(0));
  const searched: Problem<Assignment, Scenario> = {
    usual,
    exact: routes !== undefined,
    serve: routes?.serve ?? harshest.serve,
    list: routes?.list,
    worth: worthOn,
    key: ({ plan }) => `${plan.join(';')} ${[...(plan.waits ?? [])].join()}`,
    worst: (plans, budget) => uncertaintySet.worst(plans, budget),
  };
  const problem = listing ? amongPlans(searched, listing, -Infinity) : searched;
  const grouping = { base, uncertaintySet, harshest, random };
  const stageOf = (scenario: Scenario): Stage =>
    stageIn(scenario === usual ? base : new Instance(scenario.project(), { travel: base.travel }), scenario.values);
  /** The best plan found for each listed day. */
  const sheets = new Map<Scenario, Candidate<Assignment> | undefined>();
  let free: Replanned<Assignment, Scenario> = { bound: Infinity, scenarios: [usual] };

  /** Past its `budget`, a day's plan is still repaired, and sought if that fails, while there is time `overall`. */
  function makeSheets(list: Shortlist<Assignment, Scenario>, budget: Budget, overall: Budget): void {
    const scenarios = listed.slice(0, mostSheets);
    for (const [at, scenario] of scenarios.entries()) {
      if (at > 0 && overall.over()) break;
      const serve = (allowed: Budget): Candidate<Assignment> | undefined =>
        problem.serve([scenario], { budget: allowed, quick: true }).best;
      sheets.set(scenario, serve(budget.share(1 / (scenarios.length - at))) ?? serve(overall));
    }
    const plans = [...sheets.values()].flatMap((plan) => (plan ? [list.keep(plan)] : []));
    // Where too few plans cannot cover every day, the first alone shows which days they miss.
    for (const some of plans.length > 0 ? [plans.slice(0, 1), plans] : []) list.offer(some, budget.steps(0));
  }

  function begin(list: Shortlist<Assignment, Scenario>, allowed: Budget): { alone: number; free: number } {
    const wanted = list.most === Infinity;
    const budget = allowed.share(wanted ? 0.85 : 0.45);
    const any = list.aside({ most: Infinity });
    if (problem.exact) {
      makeSheets(any, budget.share(0.3), budget);
      free = replanFreely(any, budget);
      return { alone: Infinity, free: free.bound };
    }
    const { best: first } = harshest.serve([usual], { budget: budget.share(0.1), quick: true });
    // Every other plan is mended from this one, so where required jobs are hard to fit it is worth a long search.
    if (!first || lacksRequired(base, first.plan)) harshest.prove([usual], budget.share(0.6));
    coverByGroups(grouping, list, Math.min(list.most, FIRST_PLANS), budget.share(0.1).atMost(2000 * Math.min(list.most, FIRST_PLANS)));
    let { bound } = harshest.prove([usual], budget.share(wanted ? 0.12 : 0.25));
    coverByGroups(grouping, any, mostSheets, budget.share(0.6));
    if (wanted && uncertaintySet.guarded(usual) !== usual) {
      const polishing = budget.share(0.6);
      for (const [at, scenario] of listed.entries())
        if (!polishing.over()) harshest.search([scenario], polishing.share(1 / (listed.length - at)).atMost(300 * base.jobCount));
    }
    makeSheets(any, budget.share(0.3), wanted ? allowed : budget);
    if (any.best) bound = Math.min(bound, harshest.prove([any.best.scenario], budget.share(0.7)).bound);
    free = replanFreely(base.jobCount <= FEW_JOBS ? any : any.aside({ problem: heuristically(problem) }), budget);
    free = { ...free, bound: Math.min(bound, base.jobCount <= FEW_JOBS ? free.bound : Infinity) };
    return { alone: Infinity, free: free.bound };
  }

  function roundOut(prepared: Prepared<Assignment, Scenario>, most: number, budget: Budget): Prepared<Assignment, Scenario> {
    let best = prepared;
    const worthsOf = (plan: Candidate<Assignment>): number[] => listed.map((scenario) => problem.worth(plan, scenario));
    let rows = prepared.plans.map(worthsOf);
    const tops = (except = -1): number[] =>
      listed.map((_, scenario) => rows.reduce((top, row, at) => (at === except ? top : Math.max(top, row[scenario])), -Infinity));
    const spares = [...sheets.values()].flatMap((plan) => (plan ? [{ plan, row: worthsOf(plan) }] : []));
    const gainOver = (levels: readonly number[], row: readonly number[]): number =>
      sum(row.keys(), (scenario) =>
        row[scenario] > levels[scenario] + 1e-7
          ? Math.min(1e12, row[scenario] - levels[scenario]) * (scenario === 0 ? listed.length : 1)
          : 0,
      );

    function settle(plans: Plans<Assignment>): boolean {
      const worst = problem.worst(plans, budget.steps(0));
      if (worst.value < best.value - 1e-9) return false;
      best = { ...worst, plans };
      return true;
    }

    // A plan that no listed day needs makes way for a better one.
    function prune(): void {
      for (let at = rows.length - 1; at >= 0 && rows.length > 1 && !budget.over(); at--) {
        if (gainOver(tops(at), rows[at]) === 0 && settle(best.plans.toSpliced(at, 1))) rows = rows.toSpliced(at, 1);
      }
    }

    prune();
    for (let added = true; added && rows.length < most;) {
      const levels = tops();
      const spare = highest(spares, ({ row }) => gainOver(levels, row));
      added = spare !== undefined && gainOver(levels, spare.row) > 0;
      if (spare && added) [best, rows] = [{ ...best, plans: [...best.plans, spare.plan] }, [...rows, spare.row]];
    }
    for (const [at, start] of most < Infinity ? best.plans.entries() : []) {
      const others = tops(at);
      const own = listed.filter((_, scenario) => rows[at][scenario] > others[scenario]);
      const better = own.length > 0 && !budget.over() ? problem.serve(own, { budget, quick: true, start }).best : undefined;
      const row = better && worthsOf(better);
      const gains =
        row && tops().every((top, scenario) => Math.max(row[scenario], others[scenario]) >= top - 1e-9) && gainOver(tops(), row) > 0;
      if (better && gains && settle(best.plans.with(at, better))) rows = rows.with(at, row);
    }
    prune();
    settle(best.plans);
    return best;
  }

  function hopeless(budget: Budget): Pick<Answer, 'status' | 'message'> | undefined {
    const unserved = [...sheets].flatMap(([scenario, plan]) => (plan ? [] : [scenario]));
    for (const scenario of [...unserved, ...free.scenarios.slice(-1)]) {
      if (budget.over()) break;
      const { instance, set } = stageOf(scenario);
      const oracle = teamOracle(instance, random, budget);
      const { best } = oracle.solve(set.values, { budget, quick: true });
      if (budget.over() || !lacksRequired(instance, best.plan)) continue;
      const { status, message } = refusal(instance, set, best.plan, oracle.exact);
      return { status, message: `${scenario === usual ? '' : `On the day “${scenario.name}”: `}${message}` };
    }
    return undefined;
  }

  return {
    ...wordsFor(uncertaintySet),
    problem,
    candidate: (plan) => penalties.candidate(plan.waits ? plan : withStarts(base, plan)),
    penaltyOf: ({ cost }) => cost,
    guaranteeOf: (prepared) => guaranteeWithin(uncertaintySet, base, prepared),
    stageOf,
    begin,
    roundOut,
    hopeless,
    nameOf: ({ name }) => name,
    scenariosFor: () =>
      listed.flatMap((scenario) =>
        uncertaintySet instanceof Disruptions && !uncertaintySet.listsLongJobs && uncertaintySet.mostLong > 0
          ? [scenario, uncertaintySet.guarded(scenario)]
          : [scenario],
      ),
    beyond: (plans, budget) =>
      [
        uncertaintySet.beyond?.(
          plans.map(({ plan }) => plan),
          budget,
        ),
      ].flatMap((scenario) => (scenario ? [scenario.name] : [])),
    ordinary: () => [sheets.get(usual)].map((plan) => plan && usual.worth(plan.plan))[0],
    narrow(list, budget) {
      const tries = problem.exact || method !== undefined || base.jobCount <= FEW_JOBS;
      if (!problem.exact && !list.closed) coverByGroups(grouping, list, list.most, budget.share(method ? 0.1 : tries ? 0.3 : 1));
      if (tries) narrow(list, free, { budget, random, method });
    },
  };
}
