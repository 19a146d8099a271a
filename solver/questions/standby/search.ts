/**
 * Chooses firm lists, standby lists and call-by times together. Risk has a price, as in Lagrangian relaxation: each call-by time is
 * the last at which a call pays at that price, and simulated annealing moves jobs among the lists while the price follows the level.
 */
import type { Distribution } from '../../../model/history/kinds.ts';
import type { Assignment } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import { sum } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import type { Instance } from '../../schedule/instance.ts';
import { RoughOdds } from '../risk/rough.ts';
import { type Assessment, Assessor, daysOfShifts, type Policy } from './assessor.ts';
import { CallByTimes, stakeOf } from './call-by.ts';
import { Moves } from './moves.ts';
import { RotatingSample } from './sample.ts';

/** Durations, and the share of shifts that may break a limit under them. */
export interface View {
  readonly durations: readonly Distribution[];
  readonly level: number;
}

export interface Settled extends Assessment {
  readonly times: CallByTimes;
  readonly sampled: number;
}

const SEARCH_DAYS = 800;
const [FEWEST_DAYS, MOST_DAYS, MOST_SHIFT_DAYS] = [1000, 10_000, 4e5];
const STEPS_PER_SAMPLE = 120;
/** As shares of a job's mean value. */
const [FIRST_TEMPERATURE, LAST_TEMPERATURE] = [0.005, 0.001];
const PRICE_STEP = 0.15;
/** The last price lies within this factor of the search's. */
const PRICE_RANGE = 256;
const BISECTIONS = 9;
const MOST_STEPS_PER_JOB = 1500;
const SETTLING_SHARE = 0.08;
const MOST_DRAWN_MOVES = 200;

function anneal(
  instance: Instance,
  start: Assignment,
  most: number,
  { durations, level }: View,
  random: Random,
  budget: Budget,
): Policy & { price: number } {
  const { jobs } = instance.project;
  const meanValue = 1e-3 + sum(jobs, ({ value }) => Math.abs(value)) / Math.max(1, jobs.length);
  const moves = new Moves(instance, new RoughOdds(instance, durations), level, most, random);
  const firstPrice = 3 * meanValue;
  const assessor = new Assessor(
    instance,
    new RotatingSample(durations, SEARCH_DAYS, random),
    new CallByTimes(instance, durations, firstPrice),
  );
  let current = assessor.of({ plan: start, lists: [...new Set(daysOfShifts(instance))].map(() => []) });
  const scoreOf = ({ value, broken, firm }: Assessment): number => value - assessor.times.price * (broken - level * firm.endings.length);
  while (!budget.over()) {
    const temperature = meanValue * FIRST_TEMPERATURE * (LAST_TEMPERATURE / FIRST_TEMPERATURE) ** budget.progress();
    for (let step = 0; step < STEPS_PER_SAMPLE && !budget.over(); step++) {
      let policy: Policy | undefined;
      for (let drawn = 0; !policy && drawn < MOST_DRAWN_MOVES; drawn++) policy = moves.next(current);
      const next = policy && assessor.of(policy, current);
      if (next && scoreOf(next) - scoreOf(current) > temperature * Math.log(1 - random.fraction())) current = next;
      budget.spend(1);
    }
    assessor.renewSample();
    const excess = Math.max(-1, Math.min(1, (assessor.of(current).risk - level) / (0.25 * level + 1e-3)));
    const price = Math.min(PRICE_RANGE * firstPrice, Math.max(firstPrice / 8, assessor.times.price * Math.exp(PRICE_STEP * excess)));
    assessor.times = new CallByTimes(instance, durations, price);
    current = assessor.of(current);
  }
  return { plan: current.plan, lists: current.lists, price: assessor.times.price };
}

/** On a large fresh sample: the lowest price, and so the latest call-by times, within the level. Undefined where none is. */
function settle(
  instance: Instance,
  found: Policy & { price: number },
  seen: View,
  judged: View,
  random: Random,
  budget: Budget,
): Settled | undefined {
  const used = sum(found.plan, (jobs) => Math.sign(jobs.length));
  const sampled = Math.max(FEWEST_DAYS, Math.min(MOST_DAYS, 1000 * Math.floor(MOST_SHIFT_DAYS / 1000 / used)));
  const timesAt = (price: number): CallByTimes => new CallByTimes(instance, seen.durations, price);
  const assessor = new Assessor(instance, new RotatingSample(judged.durations, sampled, random), timesAt(found.price));

  function at(price: number): Settled {
    assessor.times = timesAt(price);
    for (let own = assessor.of(found); ;) {
      const { lists, days } = own;
      // A job that is called too seldom to pay for the other days comes off its list.
      const paying = lists.map((list, day) => {
        const kept = list.filter(
          ({ job }, rank) => (1 - days[day].chances[rank]) * stakeOf(instance, job) < instance.project.jobs[job].value,
        );
        return kept.length < list.length ? kept : list;
      });
      if (paying.every((list, day) => list === lists[day])) return { ...own, times: assessor.times, sampled };
      own = assessor.of({ plan: found.plan, lists: paying }, own);
    }
  }

  let [low, high] = [found.price / PRICE_RANGE, found.price * PRICE_RANGE];
  let best: Settled | undefined;
  for (let round = 0; round < BISECTIONS && (!best || budget.secondsLeft() > 0); round++) {
    const price = Math.sqrt(low * high);
    const trial = at(price);
    if (trial.risk > judged.level) low = price;
    else [high, best] = [price, best && best.value > trial.value ? best : trial];
  }
  return best;
}

/** From a valid plan, with at most `most` jobs on standby each day. It searches under `seen`, and keeps to the level under `judged`. */
export function planStandby(
  instance: Instance,
  start: Assignment,
  most: number,
  seen: View,
  judged: View,
  random: Random,
  budget: Budget,
): Settled | undefined {
  const searching = budget.share(1 - SETTLING_SHARE).atMost(MOST_STEPS_PER_JOB * instance.jobCount);
  return settle(instance, anneal(instance, start, most, seen, random, searching), seen, judged, random, budget);
}
