import { type Answer, emptyAnswer } from '../../../../model/answer.ts';
import { DEFAULT_PLANS, type Fallbacks, type FallbacksQuestion, type Occasion, type Order } from '../../../../model/fallbacks/types.ts';
import { planLabel } from '../../../../model/fallbacks/words.ts';
import { formatCount, formatList, formatMinutes, rounded } from '../../../../model/format.ts';
import type { SolveContext } from '../../context.ts';
import { type Budget, UNHURRIED } from '../../../core/budget.ts';
import { highest, range, sum } from '../../../core/numbers.ts';
import { emptyTableWarnings } from '../../plan/question.ts';
import { verdict } from '../../report/verdict.ts';
import { Wording } from '../../../schedule/wording.ts';
import { Curve } from '../curve.ts';
import { inOrderOfUse, occasionOf, tableOf } from '../describe.ts';
import { planForAll, planForLists } from '../../../methods/k-adaptability/linear/master.ts';
import { inFactors, lineAt, peakOf, type Point, type Rules, withRules } from '../../../methods/k-adaptability/linear/model.ts';
import { type Decisions, linearProblem } from '../../../methods/k-adaptability/linear/problem.ts';
import { branchAndBound, sequential } from '../../../methods/k-adaptability/branch-and-bound.ts';
import { bestOn, type Plans } from '../../../methods/k-adaptability/problem.ts';
import { type Prepared, Shortlist } from '../../../methods/k-adaptability/shortlist.ts';
import { exchange } from '../../../methods/k-adaptability/strategy.ts';
import { type Workload, workloadOf } from './model.ts';
import { rulesLeftOut } from '../../staffing/trial.ts';

/** The search starts with these shares of the largest overrun to spare, so that it soon covers every day. */
const MARGINS = [0.1, 0.02];
/** The bound for any number of plans rests on this many days of one kind of work overrunning. */
const MOST_HARD_SCENARIOS = 8;
const CLOSING_SECONDS = 0.1;

function scenarioName({ batches }: Workload, scenario: Point): string {
  const overruns = range(batches.length)
    .filter((at) => scenario[at] >= 0.5)
    .map((at) => `${batches[at].name} by ${formatMinutes(scenario[at])}`);
  return overruns.length === 0 ? 'Nothing overruns' : `Overruns: ${formatList(overruns)}`;
}

/** The work that is furthest from being covered, with everybody booked and on overtime. */
function hoursShort({ model, batches, covers }: Workload): Pick<Answer, 'status' | 'message'> {
  const everything = Float64Array.from(model.variables, ({ upper }) => upper);
  const gaps = covers.map((set, at) => {
    const line = inFactors(model.rows[at], everything, batches.length);
    return { set, minutes: lineAt(line, peakOf(model.factors, line)) };
  });
  const gap = highest(gaps, ({ minutes }) => minutes);
  if (!gap || gap.minutes < model.tolerance) return { status: 'unknown', message: 'No orders were found in the time allowed.' };
  const work = formatList(gap.set.map((at) => batches[at].name));
  const message = `On the worst day the team is ${formatMinutes(gap.minutes)} short for ${work}, even with all overtime. Set agency_cost, or add a shift.`;
  return { status: 'infeasible', message };
}

function ordersOf({ lines, batches }: Workload, { slopes }: Rules, plans: Plans<Decisions>): Order[] {
  const orders = lines.map(({ name }, at) => ({
    name,
    amounts: plans.map(({ plan: { amounts } }) => ({
      minutes: rounded(amounts[at]) + 0,
      follows: slopes[at]
        .map(([batch, slope]) => ({ work: batches[batch].name, share: rounded(amounts[slope]) }))
        .filter(({ share }) => share !== 0),
    })),
  }));
  return orders.filter(
    ({ amounts }, at) => lines[at].batches.length > 0 && amounts.some(({ minutes, follows }) => minutes !== 0 || follows.length > 0),
  );
}

/** Which few orders of overtime and agency hours do we keep ready? */
export function askWorkload({ instance, budget: whole, report }: SolveContext, question: FallbacksQuestion): Answer {
  const { plans: count = DEFAULT_PLANS, rules = false, method, today, decisions } = question;
  const { project } = instance;
  const { overrunMinutes, overrunJobs } = project.settings;
  const workload = workloadOf(instance);
  const { batches, lines, covers } = workload;
  const { factors } = workload.model;
  const moving = range(batches.length).filter((at) => factors.upper[at] > 0);
  const related = (line: number): number[] =>
    moving.filter((at) => covers.some((set) => set.includes(at) && lines[line].batches.some((own) => set.includes(own))));
  const ruled = withRules(workload.model, (line) => (rules ? related(line) : []), { steepest: 1, always: true });
  const { model } = ruled;
  const problem = linearProblem(model);
  const budget = whole.reserving(CLOSING_SECONDS);
  const peaks = moving.map((batch) =>
    peakOf(
      factors,
      factors.upper.map((_, at) => (at === batch ? 1 : -1)),
    ),
  );
  const scenarios = [
    problem.usual,
    ...peaks,
    peakOf(
      factors,
      factors.upper.map(() => 1),
    ),
  ];
  const limits = [
    overrunMinutes !== undefined && formatMinutes(overrunMinutes),
    overrunJobs !== undefined && formatCount(overrunJobs, 'job'),
  ].filter(Boolean);
  const outline: Fallbacks = {
    against: 'workload',
    rules,
    most: count,
    given: false,
    plans: [],
    days: [],
    curve: [],
    uncovered: [],
    allowsFor: moving.length > 0 ? `for overruns of up to ${limits.join(' and ')} in all` : 'if no job overruns',
  };
  const steady =
    moving.length > 0
      ? []
      : ['No job may overrun, so one plan is enough. Give jobs a max_duration, and set overrun_minutes or overrun_jobs.'];
  const unheeded = rulesLeftOut(project);
  const counting =
    unheeded.length > 0 ? [`Orders of hours count minutes, and leave out ${formatList(unheeded, 'and', 12)}. Try them with Plan.`] : [];
  const empty = { ...emptyAnswer(project), warnings: [...emptyTableWarnings(instance), ...steady, ...counting] };
  const less = (value: number): number => value - instance.fixedCost;

  function answerWith(prepared: Prepared<Decisions, Point>): Answer {
    const plans = decisions
      ? prepared.plans
      : inOrderOfUse((plan, scenario: Point) => problem.worth(plan, scenario), prepared.plans, scenarios);
    const occasion = (scenario: Point): Occasion =>
      occasionOf(
        scenarioName(workload, scenario),
        plans.map((plan) => less(problem.worth(plan, scenario))),
      );
    const words = new Wording(instance);
    const bought = lines.flatMap(({ shift, batches: own }, at) =>
      shift !== undefined && own.length === 0 && plans[0].plan.amounts[at] === 1 ? [instance.shifts[shift]] : [],
    );
    const now = today && Float64Array.from(batches, ({ jobs }) => sum(jobs, (job) => (today.long.includes(job) ? instance.extra[job] : 0)));
    return {
      ...empty,
      ...verdict(less(prepared.value), less(list.ceiling)),
      booked: bought.map((shift) => ({ worker: words.worker(shift), start: words.iso(shift.start) })),
      fallbacks: {
        ...outline,
        plans: plans.map((_, at) => ({ label: planLabel(at), idle: [], differing: [] })),
        days: tableOf(scenarios, prepared.scenario, occasion),
        curve: curve.points().map((point) => ({ ...point, value: point.value === null ? null : less(point.value) })),
        today: now && occasion(now),
        orders: ordersOf(workload, ruled, plans),
        decisions: plans.map(({ plan }) => [...plan.amounts]),
      },
    };
  }

  function narrow(sized: Shortlist<Decisions, Point>, allowed: Budget): void {
    if (method === 'sequential') return sequential(sized, allowed);
    for (const margin of method ? [] : MARGINS) {
      const roomy = sized.aside({ problem: linearProblem(model, margin * Math.max(...factors.upper)) });
      if (!sized.closed) branchAndBound(roomy, allowed.share(0.3));
      exchange(sized, allowed.share(0.2), problem);
    }
    if (!sized.closed) branchAndBound(sized, allowed.share(method ? 1 : 0.85));
    if (!method) exchange(sized, allowed, problem);
  }

  const most = count === 'any' ? Infinity : count;
  const list: Shortlist<Decisions, Point> = new Shortlist(problem, most, {
    onImprove: ({ value }) => value > -Infinity && report(() => answerWith(list.bestOfSize(most) as Prepared<Decisions, Point>)),
  });
  const curve = new Curve(list, false);
  const given = decisions?.map((amounts) => problem.candidate(Float64Array.from(amounts)));
  if (given) return answerWith({ ...problem.worst(given, budget), plans: given });
  const alone = planForAll(model, budget.share(0.8));
  if (!alone.plans) return { ...empty, fallbacks: outline, ...hoursShort(workload) };
  curve.limit(1, alone.bound);
  const first = list.offer([problem.candidate(alone.plans[0])], UNHURRIED);
  const hard = [...peaks.slice(0, MOST_HARD_SCENARIOS), scenarios[scenarios.length - 1], first.scenario];
  curve.limit(
    Infinity,
    planForLists(
      workload.model,
      hard.map((scenario) => [scenario]),
      { budget: budget.share(0.2) },
    ).bound,
  );
  curve.trace(narrow, budget.share(0.9));

  // Where there is room for another plan, a milder day gets a cheaper one.
  let best = list.bestOfSize(most) ?? first;
  for (const scenario of scenarios) {
    const plan = best.plans.length < most ? problem.serve([scenario], { budget, beside: best.plans[0] }).best : undefined;
    if (plan && problem.worth(plan, scenario) > bestOn(problem, best.plans, scenario) + 0.005)
      best = { ...problem.worst([...best.plans, plan], UNHURRIED), plans: [...best.plans, plan] };
  }
  list.accept(best);
  return answerWith(best);
}
