import { type Answer, emptyAnswer, meetsBound } from '../../../model/answer.ts';
import type { Plan } from '../../../model/plan.ts';
import { type Alternative, type BookingOptions, DAY_METHODS, PLAN_METHODS } from '../../../model/booking/types.ts';
import type { Assignment } from '../../../model/project.ts';
import type { SolveContext } from '../context.ts';
import { checkedBound } from '../../core/bounds.ts';
import { Budget } from '../../core/budget.ts';
import { sum } from '../../core/numbers.ts';
import { closingSeconds, emptyTableWarnings, REASONS_SECONDS } from '../plan/question.ts';
import { amongFullest } from '../../methods/oracles/shortage.ts';
import { scaleOf } from '../../methods/uncertainty/drop-set.ts';
import { robustPlan } from '../../methods/robust-plan.ts';
import { describeOwnPlan } from '../report/describe.ts';
import { leftOut } from '../report/reasons.ts';
import { verdict, markShort } from '../report/verdict.ts';
import { lacksRequired, refusal } from '../shortage.ts';
import { validAmong } from '../../schedule/candidate.ts';
import { Instance } from '../../schedule/instance.ts';
import { canFall } from '../sensors/formulation.ts';
import { BudgetedDrops } from '../../methods/uncertainty/budgeted-drops.ts';
import { dropsOf } from '../project-drops.ts';
import { Calls } from './calls.ts';
import { amongFew } from './few-plans.ts';
import { freely } from './freely.ts';
import { bookedIn, describeCalls, NOBODY_ON_CALL } from './on-call.ts';
import type { Prepared } from './formulation.ts';
import { isDescribable } from './routes.ts';
import { offerPlans, type Strategy } from './strategy.ts';
import { type BestCommitment, type Commitment, noCommitment } from '../../methods/two-stage/commitment.ts';
import { valueAt } from '../../methods/uncertainty/minimax.ts';

const NOTHING_UNCERTAIN =
  'No value can fall and no late price can rise, so the day holds no surprise. ' +
  'Give jobs a lowest value or shifts a highest late callout, and allow some to move.';
const FOR_ANOTHER_DAY = 'This plan is for a day when its value falls.';

/** One plan, whose on-call shifts cost the lower of their callout and their highest late price, for certain. */
function safely({ set: { values, drops, limits }, onCall, jobCount }: Calls): BudgetedDrops {
  const certain = values.map((value, item) => (item < jobCount ? value : Math.max(value - drops[item], -onCall[item - jobCount].now)));
  return new BudgetedDrops(
    certain,
    drops.map((drop, item) => (item < jobCount ? drop : 0)),
    limits,
  );
}

/** The plans behind a guarantee, the best for the hardest day first. Each is added up as it fares on that day. */
function describePlans(calls: Calls, { first, worst: { shares, support } }: Commitment<Prepared>, reasons?: Budget): Plan[] {
  const { onCall, jobCount } = calls;
  const { project, travel } = calls.instance;
  const { drops } = calls.set;
  const shifts = [...project.shifts];
  for (const [at, { shift, now, low, rise }] of onCall.entries()) {
    shifts[shift] = { ...shifts[shift], booked: first[at] === 1, callout: first[at] === 1 ? now : low + rise * shares[jobCount + at] };
  }
  const [instance, set] = [new Instance({ ...project, shifts }, { travel }), dropsOf(project)];
  return support
    .map(({ solution: choice, weight }) => ({ plan: choice.plan.plan, value: valueAt(choice, shares) + 1e-6 * weight }))
    .sort((a, b) => b.value - a.value)
    .map(({ plan }) => {
      const described = describeOwnPlan(instance, set, plan, leftOut(instance, set, plan, reasons, FOR_ANOTHER_DAY));
      return { ...described, breakdown: { ...described.breakdown, drop: sum(new Set(plan.flat()), (job) => drops[job] * shares[job]) } };
    });
}

/** Books everything, and nothing. Either may turn out better than what the search found, and then takes its place. */
function alternativesOf(
  calls: Calls,
  strategy: Strategy,
  incumbent: BestCommitment<Prepared>,
  bound: number,
  budget: Budget,
): Alternative[] {
  const { onCall } = calls;
  const kinds = onCall.length === 0 ? [] : (['everything', 'nothing'] as const);
  return kinds.map((kind, at) => {
    const first = new Int8Array(onCall.length).fill(Number(kind === 'everything'));
    const best = incumbent.best as Commitment<Prepared>;
    let judged = { value: incumbent.value, bound };
    if (best.first.some((side) => side !== first[0])) {
      // With no time left, a rule is judged by the answer's own plans.
      const atOnce = offerPlans(
        calls,
        incumbent,
        first,
        best.worst.support.map(({ solution }) => solution.plan),
        budget,
      );
      const searched = budget.over() ? undefined : strategy.judge(first, budget.share(1 / (kinds.length - at)));
      judged = { value: Math.max(atOnce, searched?.value ?? -Infinity), bound: searched?.bound ?? Infinity };
    }
    return {
      kind,
      value: verdict(judged.value, Infinity).value as number,
      proven: meetsBound(judged.value, checkedBound(judged.value, judged.bound, scaleOf(calls.set))),
    };
  });
}

/** Whom do I book now, and whom on the day? */
export function askWithJobs(
  { instance, budget, random, allowShort, report }: SolveContext,
  options: BookingOptions,
  prepared: readonly Assignment[],
): Answer {
  const { project, jobCount } = instance;
  const searching = budget.reserving(Math.min(budget.secondsLeft() / 3, 0.02 + closingSeconds(instance) + 5e-4 * jobCount));
  const calls = new Calls(instance, random, searching);
  const { onCall, set } = calls;
  let method = options.method ?? (options.plans === undefined ? DAY_METHODS[0] : 'several');
  const warnings = [
    ...emptyTableWarnings(instance),
    ...(onCall.length === 0 ? [NOBODY_ON_CALL] : []),
    ...(canFall(set) ? [] : [NOTHING_UNCERTAIN]),
  ];

  function answerWith(commitment: Commitment<Prepared>, bound: number, alternatives?: readonly Alternative[]): Answer {
    const { first } = commitment;
    const { shares, value } = commitment.worst;
    const plans = describePlans(calls, commitment, alternatives && Budget.ofSeconds(REASONS_SECONDS));
    const shifts = describeCalls(instance, onCall, (at) => ({
      booked: first[at] === 1,
      hardPrice: onCall[at].low + (1 - first[at]) * onCall[at].rise * shares[jobCount + at],
      works: plans[0].shifts[onCall[at].shift].jobs.length > 0,
    }));
    const falls = project.jobs
      .map(({ name, value: usual }, job) => ({ job: name, value: usual, to: usual - set.drops[job] * shares[job] }))
      .filter((fall) => fall.to < fall.value - 1e-6)
      .sort((a, b) => a.to - a.value - b.to + b.value);
    return markShort({
      ...emptyAnswer(project),
      ...verdict(value, checkedBound(value, bound, scaleOf(set))),
      plans,
      warnings,
      booked: bookedIn(shifts),
      booking: {
        options,
        method,
        shifts,
        falls,
        alternatives: alternatives ?? [],
        valuesCanFall: set.drops.subarray(0, jobCount).some((drop) => drop > 0),
      },
    });
  }

  /** It holds one plan to begin with, so that there is an answer however short the time. */
  function startingFrom(plan: Prepared, onImprove?: (better: Commitment<Prepared>) => void): BestCommitment<Prepared> {
    const incumbent = noCommitment(onImprove);
    const first = Int8Array.from(onCall, ({ now, low, rise }, at) => Number(now < low + rise && plan.items.includes(jobCount + at)));
    offerPlans(calls, incumbent, first, [plan], searching);
    return incumbent;
  }

  const isAllowed = ({ plan }: Prepared): boolean => allowShort === true || !lacksRequired(instance, plan);
  const onePlan = (share: number, known: readonly Prepared[]): Prepared =>
    robustPlan(calls.scheduler, safely(calls), {
      budget: searching.share(share),
      known,
      onImprove: ({ best }) =>
        void (isAllowed(best) && report(() => answerWith(startingFrom(best).best as Commitment<Prepared>, Infinity))),
    }).best;
  const { exact } = calls.scheduler;
  const inHand = validAmong(calls.instance, prepared).map(({ plan }) => calls.candidateOf(plan));
  // A large project has its long search later, at prices that allow for calling late.
  let fullest = onePlan(calls.large ? 0.04 : canFall(set) ? 0.3 : 0.8, inHand);
  if (fullest.missing > 0 && !exact) fullest = onePlan(isAllowed(fullest) ? 0.4 : 0.8, [fullest]);
  if (!isAllowed(fullest)) {
    const booking = { options, method, shifts: [], falls: [], alternatives: [], valuesCanFall: false };
    return { ...refusal(instance, dropsOf(project), fullest.plan, exact && searching.secondsLeft() > 0), warnings, booking };
  }

  return amongFullest(fullest, searching, (shortage, start, allowed) => {
    calls.excuse(shortage);
    const incumbent = startingFrom(start, (better) => report(() => answerWith(better, Infinity)));
    if (method === 'column-and-constraint' && !isDescribable(calls, incumbent.value)) {
      warnings.push(`The method ${method} does not fit this project, so ${DAY_METHODS[0]} was used.`);
      method = DAY_METHODS[0];
    }
    const strategy =
      options.plans === undefined
        ? freely(calls, start, incumbent, DAY_METHODS.find((name) => name === method) ?? DAY_METHODS[0])
        : amongFew(calls, start, incumbent, options.plans, { random, method: PLAN_METHODS.find((name) => name === method) });
    // The rest of the time is for the rules to compare with.
    const bound = strategy.search(allowed.share(onCall.length === 0 ? 1 : 0.95));
    const alternatives = alternativesOf(calls, strategy, incumbent, bound, allowed);
    return answerWith(incumbent.best as Commitment<Prepared>, bound, alternatives);
  });
}
