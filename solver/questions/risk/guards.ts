/** Two guards against overfitting: cross-validation and a hold-out set. Both estimate the risk on history that a search did not use. */
import type { Distribution } from '../../../model/history/kinds.ts';
import type { Assignment } from '../../../model/project.ts';
import type { Trials } from '../../../model/risk/chances.ts';
import type { RiskMethod } from '../../../model/risk/types.ts';
import type { Budget } from '../../core/budget.ts';
import { sum } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import type { Instance } from '../../schedule/instance.ts';
import { durationsFrom } from '../stress/distributions.ts';
import { Annealing } from './annealing.ts';
import { chooseFrom } from './choosing.ts';
import { Fitting } from './fitting.ts';
import { SampleAverage } from './sample-average.ts';
import { splitsOf } from './halves.ts';
import { listColumns } from './column-pool.ts';
import { planCautiously } from './cautious.ts';

export interface Found {
  readonly plan: Assignment;
  readonly method: RiskMethod;
  /** The one that the answer's figures come from. */
  readonly evaluator: SampleAverage;
  /** The durations that it was made on. */
  readonly seen: readonly Distribution[];
  readonly risk: number;
  /** On the history that the plan was made on. */
  readonly fitted: number;
  readonly trials?: Trials;
  readonly heldOut?: boolean;
}

const DAYS = 10_000;
const TRIAL_DAYS = 3000;
const TRIALS_SHARE = 0.45;
const TIED_SHARE = 0.6;
const MOST_DEALS = 4;
/** The shares of what time is left that the searches for the right level get. */
const AIMING_SHARES = [0.2, 0.25, 1];

/**
 * A search favours the kinds whose past cases happened to be quick, so its own estimate is too low. The trials show by
 * how much. That error falls in step with the number of cases, so with all of history it is half as large.
 */
export function raising({ seen, unseen }: Trials, level: number): number {
  return unseen > seen ? 1 + (unseen - seen) / 2 / Math.max(seen, level, 1e-3) : 1;
}

/** Makes a first plan at once, and better ones under one of the guards. */
export class RiskSearch {
  private readonly instance: Instance;
  private readonly level: number;
  private readonly random: Random;
  private readonly onImprove: (found: Found) => void;
  private readonly first: Fitting;
  private method: RiskMethod;

  constructor(instance: Instance, level: number, method: RiskMethod, random: Random, budget: Budget, onImprove: (found: Found) => void) {
    [this.instance, this.level, this.method, this.random, this.onImprove] = [
      instance,
      level,
      instance.coupled ? 'search' : method,
      random,
      onImprove,
    ];
    const durations = durationsFrom(instance.project);
    this.first = new Fitting(instance, durations, this.evaluatorOf(durations, DAYS), level);
    new Annealing(this.first, random).begin(budget);
    onImprove(this.foundOnAll(this.first.incumbent.best.plan));
  }

  /** For durations that come from ranges, where there is no sample to fit. */
  unguarded(budget: Budget): Found {
    return this.onAll(budget, this.first.incumbent.best.plan);
  }

  /** Trial plans are made on each half of history and judged on the other. The plan is then made on all of it, at a level that allows for the gap. */
  crossChecked(budget: Budget): Found {
    const trying = budget.share(TRIALS_SHARE);
    const pairs: Trials[] = [];
    let { plan } = this.first.incumbent.best;
    // One random split of the cases is a noisy guide, so there are more while another is likely to fit the time.
    while (pairs.length < MOST_DEALS && (pairs.length === 0 || trying.progress() < pairs.length / (pairs.length + 1.2))) {
      const pair = { seen: 0, unseen: 0 };
      for (const [side, { seen, unseen }] of splitsOf(this.instance.project, this.random).entries()) {
        if (budget.secondsLeft() === 0) return this.foundOnAll(this.first.incumbent.best.plan);
        const durations = seen();
        const trial = new Fitting(this.instance, durations, this.evaluatorOf(durations, TRIAL_DAYS), this.level);
        plan = this.fit(trial, trying.share(1 / (2 - side)), true);
        pair.seen += trial.evaluator.ofPlan(plan).risk / 2;
        pair.unseen += this.evaluatorOf(unseen, TRIAL_DAYS).ofPlan(plan).risk / 2;
      }
      pairs.push(pair);
    }
    const meanOf = (side: keyof Trials): number => sum(pairs, (pair) => pair[side]) / pairs.length;
    return this.onAll(budget, plan, { seen: meanOf('seen'), unseen: meanOf('unseen') });
  }

  /** Every plan is made on one half of history. The other only says whether it is within the level, and so how high the next may aim. */
  heldOut(budget: Budget): Found {
    const { instance, level } = this;
    const [split] = splitsOf(instance.project, this.random);
    const [seen, unseen] = [split.seen(), split.unseen];
    const [own, evaluator] = [this.evaluatorOf(seen, DAYS), this.evaluatorOf(unseen, DAYS)];
    const foundOf = (plan: Assignment): Found => ({
      plan,
      method: this.method,
      evaluator,
      seen,
      risk: evaluator.ofPlan(plan).risk,
      fitted: own.ofPlan(plan).risk,
      heldOut: true,
    });
    const judge = new Fitting(instance, unseen, evaluator, level, ({ plan }) => this.onImprove(foundOf(plan)));
    let [aim, plan]: [number, Assignment | undefined] = [level, undefined];
    for (const share of AIMING_SHARES) {
      if (plan && budget.secondsLeft() === 0) break;
      plan = this.fit(new Fitting(instance, seen, own, aim), budget.share(share), share < 1, plan);
      judge.offerTrimmed(plan);
      aim = Math.min(1, (aim * level) / Math.max(evaluator.ofPlan(plan).risk, level / 2, 1e-9));
    }
    return foundOf(judge.incumbent.best.plan);
  }

  private onAll(budget: Budget, start: Assignment, trials?: Trials): Found {
    const { instance, level } = this;
    const { durations, evaluator, incumbent } = this.first;
    const aim = trials ? level / raising(trials, level) : level;
    const fitting = new Fitting(instance, durations, evaluator, aim, ({ plan }) => this.onImprove(this.foundOnAll(plan, trials)));
    fitting.offerTrimmed(incumbent.best.plan);
    return this.foundOnAll(budget.secondsLeft() > 0 ? this.fit(fitting, budget, false, start) : fitting.incumbent.best.plan, trials);
  }

  private foundOnAll(plan: Assignment, trials?: Trials): Found {
    const { method, level } = this;
    const { evaluator } = this.first;
    const fitted = evaluator.ofPlan(plan).risk;
    return { plan, method, evaluator, seen: evaluator.durations, fitted, trials, risk: trials ? fitted * raising(trials, level) : fitted };
  }

  /** By listing, until that has once proved too long; else by search. */
  private fit(fitting: Fitting, budget: Budget, quick: boolean, start?: Assignment): Assignment {
    const isTied = fitting.instance.ties.tied.includes(1);
    if (isTied) planCautiously(fitting, this.random, budget.share(TIED_SHARE), start);
    const annealing = new Annealing(fitting, this.random);
    annealing.begin(budget, isTied ? fitting.incumbent.best.plan : start);
    const pool = this.method === 'listing' ? listColumns(fitting, budget.share(0.6)) : undefined;
    if (pool === 'too many') this.method = 'search';
    if (typeof pool === 'object') chooseFrom(fitting, pool, this.random, budget, { quick });
    else annealing.run(budget, quick);
    return fitting.incumbent.best.plan;
  }

  private evaluatorOf(durations: readonly Distribution[], days: number): SampleAverage {
    return new SampleAverage(this.instance, durations, days, 2 ** 7 * this.random.below(2 ** 24));
  }
}
