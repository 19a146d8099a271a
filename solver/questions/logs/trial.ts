/** Blocked cross-validation of the way of choosing: each block of the log is planned with sensors chosen from the rest. */
import type { GainPoint, Outcome } from '../../../model/logs/learning.ts';
import type { Budget } from '../../core/budget.ts';
import { cached, sum } from '../../core/numbers.ts';
import { whileAffordable } from '../../methods/discovery/problem.ts';
import { type Choice, type Chooser, chooseOn } from './choice.ts';
import type { Watch } from './day-planner.ts';
import { foldsOf, meanOf, pairedGain, spreadOut } from './sampling.ts';

export interface Trial {
  readonly triedDays: number;
  readonly blind: Outcome;
  readonly sensed: Outcome;
  readonly margin: number;
  readonly curve: readonly GainPoint[];
}

/** From here on, half of the log is enough to choose from, and lies as far from the other half as the future does. */
const DAYS_FOR_HALVES = 120;

function averageOf(outcomes: readonly Outcome[]): Outcome {
  const mean = (part: keyof Outcome): number => meanOf(outcomes.map((outcome) => outcome[part]));
  return {
    value: mean('value'),
    minutes: mean('minutes'),
    visits: mean('visits'),
    foundFull: mean('foundFull'),
    leftFull: mean('leftFull'),
    overloaded: mean('overloaded'),
  };
}

/** The other budgets that the curve shows, in whole numbers of the cheapest sensor. The last buys them all. */
function otherBudgets({ market: { sensors, allowance } }: Chooser): number[] {
  const total = sum(sensors, ({ cost }) => cost);
  const cheapest = sensors.reduce((least, { cost }) => (cost > 0 ? Math.min(least, cost) : least), Infinity);
  const levels = [allowance / 2, 2 * allowance || total / 4].map((level) =>
    Number((Math.ceil(level / cheapest) * cheapest).toPrecision(12)),
  );
  return [...new Set([...levels, total])].filter((level) => level > 0 && level <= total && level !== Math.min(allowance, total));
}

/** Undefined where there was no time for a single day. `onTrial` gets the figures before the curve is known. */
export function trialOf(chooser: Chooser, all: readonly number[], budget: Budget, onTrial: (trial: Trial) => void): Trial | undefined {
  const { market, planner, fitted } = chooser;
  const folds = foldsOf(all, all.length >= DAYS_FOR_HALVES ? 2 : 4);
  const choosing = budget.share(0.3);
  const cases = spreadOut(
    folds.flatMap(({ seen, unseen }, at) => {
      const choice = chooseOn(chooser, seen, 2 * market.allowance, choosing.share(1 / (folds.length - at)));
      return unseen.map((day) => ({ day, choice }));
    }),
  );

  /** For each way of watching, its outcomes on the same days. */
  function outcomesOf(ways: readonly ((choice: Choice) => Watch)[], most: number, allowed: Budget): Outcome[][] {
    const watches = new Map<Choice, Watch[]>();
    const days = cases
      .slice(0, most)
      .map(({ day, choice }) => ({ day, watches: cached(watches, choice, () => ways.map((way) => way(choice))) }));
    return planner.outcomes(days, allowed);
  }
  const within = (level: number, by: 'order' | 'mostVariable') => (choice: Choice) =>
    choice.watch(whileAffordable({ ...market, allowance: level }, choice[by]));
  const values = (outcomes: readonly Outcome[]): number[] => outcomes.map(({ value }) => value);

  const [blind, sensed, simple] = outcomesOf(
    [(choice) => choice.blind, (choice) => choice.watch(choice.chosen), within(market.allowance, 'mostVariable')],
    Infinity,
    budget.share(0.6),
  );
  if (blind.length === 0) return undefined;
  const usual = meanOf(values(blind));
  const spendable = Math.min(
    market.allowance,
    sum(market.sensors, ({ cost }) => cost),
  );
  const curve = [
    ...(fitted.length === 0 && spendable > 0 ? [{ budget: 0, chosen: usual, mostVariable: usual }] : []),
    { budget: spendable, chosen: meanOf(values(sensed)), mostVariable: meanOf(values(simple)) },
  ];
  const { margin } = pairedGain(values(sensed), values(blind));
  const trial = { triedDays: blind.length, blind: averageOf(blind), sensed: averageOf(sensed), margin, curve };
  onTrial(trial);

  const levels = [...(fitted.length > 0 && spendable > 0 ? [0] : []), ...otherBudgets(chooser)];
  const others = outcomesOf(
    levels.flatMap((level) => [within(level, 'order'), within(level, 'mostVariable')]),
    blind.length,
    budget,
  );
  if ((others.at(0)?.length ?? 0) < Math.min(blind.length, 8)) return trial;
  // They may have had fewer days, so each is measured against the choice itself on those days.
  const level = (outcomes: readonly Outcome[]): number => trial.sensed.value + pairedGain(values(outcomes), values(sensed)).mean;
  const points = levels.map((own, at) => ({ budget: own, chosen: level(others[2 * at]), mostVariable: level(others[2 * at + 1]) }));
  return { ...trial, curve: [...curve, ...points].sort((a, b) => a.budget - b.budget) };
}
