import { type Answer, emptyAnswer } from '../../model/answer.ts';
import { formatCount, formatList } from '../../model/format.ts';
import type { Distribution } from '../../model/history/kinds.ts';
import type { Assignment, Project } from '../../model/project.ts';
import type { QuestionOf } from '../../model/questions.ts';
import type { Trials } from '../../model/risk/chances.ts';
import type { RiskMethod } from '../../model/risk/types.ts';
import type { Asking } from '../asking.ts';
import { Budget } from '../budget.ts';
import { sum } from '../numbers.ts';
import { closingSeconds, emptyTableWarnings, REASONS_SECONDS } from '../plan/question.ts';
import type { Random } from '../random.ts';
import { describeOwnPlan, guaranteeIn } from '../report/describe.ts';
import { leftOut } from '../report/reasons.ts';
import { shortfall, verdict } from '../report/verdict.ts';
import { Instance } from '../schedule/instance.ts';
import { describeChances } from '../stress/describe.ts';
import { durationsFrom, hasHistory } from '../stress/distributions.ts';
import { dropsOf } from '../uncertainty/project-drops.ts';
import { Annealing } from './annealing.ts';
import { chooseFrom } from './choosing.ts';
import { Fitting } from './fitting.ts';
import { Gauge } from './gauge.ts';
import { splitsOf } from './halves.ts';
import { listMenu } from './menu.ts';

const DAYS = 10_000;
const TRIAL_DAYS = 3000;
const TRIALS_SHARE = 0.35;
const WHY_NOT = 'There it would add more risk or overtime than it is worth.';
const TOO_MANY = 'There are too many ways to fill a shift to list them, so the search was used.';

/** Improves the fitting's plan by listing where that is wanted and can be done, and else by search. Says which. */
function fit(fitting: Fitting, wanted: RiskMethod, random: Random, budget: Budget, quick: boolean, start?: Assignment): RiskMethod {
  const annealing = new Annealing(fitting, random, budget, start);
  const menu = wanted === 'listing' ? listMenu(fitting, budget.share(0.4)) : undefined;
  if (menu) chooseFrom(fitting, menu, random, budget, { quick });
  else annealing.run(budget, quick);
  return menu ? 'listing' : 'search';
}

/**
 * A search favours the kinds whose past cases happened to be quick, so its own estimate is too low. The trials show by
 * how much. That error falls in step with the number of cases, so with all of history it is half as large.
 */
function raising({ seen, unseen }: Trials, level: number): number {
  return unseen > seen ? 1 + (unseen - seen) / 2 / Math.max(seen, level, 1e-3) : 1;
}

function historyWarnings(project: Project): string[] {
  const without = project.jobs.filter((job) => !hasHistory(project, job));
  if (without.length === 0) return [];
  if (without.length === project.jobs.length) {
    const ranged = without.some((job) => job.maxDuration > job.duration);
    const so = ranged ? 'durations are drawn from your ranges, and the risk is only as good as those' : 'with no max_duration either, nothing overruns';
    return [`No job has a kind that history lists, so ${so}. Fill in History, and give each job its kind.`];
  }
  const names = formatList(without.map((job) => job.name), 'and', 4);
  return [`${formatCount(without.length, 'job has', 'jobs have')} no history, and ${without.length === 1 ? 'is drawn from its range' : 'are drawn from their ranges'}: ${names}.`];
}

/** The plan with the best expected value among those whose shifts break a limit no more often than `level`. */
export function askRisk({ instance: given, budget, random, report }: Asking, { level, method: wanted }: QuestionOf<'risk'>): Answer {
  const project = { ...given.project, settings: { ...given.project.settings, overrunsPerShift: 0, overrunMinutes: undefined } };
  const instance = new Instance(project, { travel: given.travel });
  const set = dropsOf(project);
  const warnings = [...emptyTableWarnings(instance), ...historyWarnings(project)];
  const durations = durationsFrom(project);
  const gaugeOf = (drawn: readonly Distribution[], days: number): Gauge => new Gauge(instance, drawn, days, 2 ** 7 * random.below(2 ** 24));
  const gauge = gaugeOf(durations, DAYS);
  let method = wanted ?? 'listing';

  function answerWith(assignment: Assignment, trials?: Trials, reasons?: Budget): Answer {
    const plan = describeOwnPlan(instance, set, assignment, leftOut(instance, set, assignment, reasons, WHY_NOT));
    const used = instance.shifts.filter(({ index }) => assignment[index].length > 0).map((shift) => gauge.replayed(shift, assignment[shift.index]));
    const { risk: fitted, cost } = gauge.ofPlan(assignment);
    const overtimeMinutes = sum(used, (shift) => shift.overtimeMinutes);
    return {
      ...emptyAnswer(project), ...verdict(guaranteeIn(plan), Infinity), plans: [plan], warnings,
      ...(plan.left.some((job) => job.required) && { status: 'short', message: shortfall(plan) }),
      // The level is met to within rounding, and is never shown as passed.
      risk: Math.min(level, fitted * (trials ? raising(trials, level) : 1)),
      expected: plan.breakdown.jobs - cost,
      chances: { level, method, fitted, trials, days: gauge.days, overtimeMinutes, shifts: describeChances(instance, assignment, used) },
    };
  }

  const searching = budget.reserving(closingSeconds(instance));
  const first = new Fitting(instance, durations, gauge, level);
  new Annealing(first, random, searching);
  let start = first.leader.best.plan;
  report(() => answerWith(first.leader.best.plan));

  let trials: Trials | undefined;
  if (project.jobs.some((job) => hasHistory(project, job))) {
    const trying = searching.share(TRIALS_SHARE);
    const risks = splitsOf(project, random).map(({ seen, unseen }, side) => {
      const trial = new Fitting(instance, seen, gaugeOf(seen, TRIAL_DAYS), level);
      method = fit(trial, method, random, trying.share(1 / (2 - side)), true);
      start = trial.leader.best.plan;
      return [trial.gauge, gaugeOf(unseen, DAYS)].map((own) => own.ofPlan(start).risk);
    });
    trials = { seen: (risks[0][0] + risks[1][0]) / 2, unseen: (risks[0][1] + risks[1][1]) / 2 };
  }

  const final = new Fitting(instance, durations, gauge, level / (trials ? raising(trials, level) : 1), ({ plan }) => report(() => answerWith(plan, trials)));
  final.offerTrimmed(first.leader.best.plan);
  method = fit(final, method, random, searching, false, start);
  if (wanted === 'listing' && method !== wanted) warnings.push(TOO_MANY);
  return answerWith(final.leader.best.plan, trials, Budget.ofSeconds(REASONS_SECONDS));
}
