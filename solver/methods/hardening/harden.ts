/** HIRO (Goerigk and Khosravi): the instance near a given one whose best booking costs most. */
import { checkedBound } from '../../core/bounds.ts';
import type { Budget } from '../../core/budget.ts';
import { withProgram } from '../../core/lp/highs.ts';
import { isWellScaled, LARGEST_COEFFICIENT } from '../../core/lp/scaling.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import type { Chosen } from '../selection/best.ts';
import { choose } from '../selection/choose.ts';
import { exchange } from '../selection/exchange.ts';
import { bindingLimits, dearestIn, type Selection } from '../selection/problem.ts';
import { chooseByThresholds, hasThresholds } from '../selection/thresholds.ts';
import { HardeningMaster } from './master.ts';
import type { Leeway, Moving } from './neighbourhood.ts';

export type { Moving };

export interface Hardened {
  readonly selection: Selection;
  /** The best booking on it. */
  readonly chosen: Chosen;
  /** No instance within the leeway is dearer. Infinity where nothing is known. */
  readonly bound: number;
  readonly proven: boolean;
}

/** Each round leaves time for more. */
const MASTER_SHARE = 0.3;

/** With a second stage, moving rises would multiply the shares that they are taken by. */
export function movableIn(selection: Selection): Moving[] {
  return hasThresholds(selection) ? ['now', 'low', 'rise'] : ['now', 'low'];
}

/** The rows that an instance's robust solution adds to the master, and a key to tell whether it has them already. */
function lessonOf(
  master: HardeningMaster,
  given: Selection,
  { selection, chosen: { booked } }: Pick<Hardened, 'selection' | 'chosen'>,
  budget: Budget,
): [string, () => void] {
  const { uncertainty } = given;
  if (uncertainty.kind === 'scenarios')
    return [booked.join(''), () => master.addAgainstScenarios(booked, uncertainty.prices, uncertainty.regret)];
  if (uncertainty.kind === 'limits' && !hasThresholds(given))
    return [booked.join(''), () => master.addAgainstLimits(booked, bindingLimits(given, uncertainty))];
  const threshold = chooseByThresholds(selection, budget)?.threshold ?? 0;
  if (uncertainty.kind === 'ranges') return [threshold.toFixed(6), () => master.addRivalLevel(threshold)];
  if (threshold === Infinity) return ['total', () => master.addTotal(uncertainty.total)];
  const pivot = threshold === 0 ? undefined : selection.rise.indexOf(threshold);
  return [String(pivot), () => master.addThreshold(pivot, uncertainty.whole ? Math.floor(uncertainty.count + 1e-9) : uncertainty.count)];
}

/** An answer to an instance. Where a few exchanges show that it is no harder than the hardest so far, it needs no exact solve. */
function answerTo(selection: Selection, hardest: Chosen, budget: Budget): Chosen {
  const quick = selection.uncertainty.kind === 'scenarios' ? exchange(selection, hardest.booked, budget.share(0.1)) : undefined;
  return quick && quick.hardship.cost < hardest.hardship.cost ? quick : choose(selection, { budget: budget.share(0.5) });
}

/** Master and robust problem take turns until they agree. An instance counts only once it is proven to be harder. */
export function harden(
  given: Selection,
  leeway: Leeway,
  budget: Budget,
  start: Chosen = choose(given, { budget: budget.share(0.3) }),
): Hardened {
  return withProgram((program) => {
    const moving = leeway.moving.filter((part) => movableIn(given).includes(part));
    const master = new HardeningMaster(program, given, { ...leeway, moving }, { cost: start.hardship.cost, bound: start.bound });
    const learnt = new Set<string>();
    let [best, bound] = [{ selection: given, chosen: start }, Infinity];
    // `idle` counts rounds in a row that added no row: after one the master is solved in full, and after two it gets most of the time that is left.
    for (let [last, idle] = [best, 0]; !cannotBeat(bound, best.chosen.bound) && !budget.over();) {
      const [name, teach] = lessonOf(master, given, last, budget);
      if (!learnt.has(name)) teach();
      idle = learnt.has(name) ? idle + 1 : 0;
      if (idle > 2) break;
      learnt.add(name);
      const guess = idle === 0 ? master.solveNear(best.selection, best.chosen.hardship.cost, budget.share(MASTER_SHARE)) : undefined;
      const { instance, bound: most } = guess
        ? { instance: guess, bound: Infinity }
        : master.solve(budget.share(idle < 2 ? MASTER_SHARE : 0.8));
      bound = Math.min(bound, most);
      if (!instance) continue;
      last = { selection: instance, chosen: answerTo(instance, best.chosen, budget) };
      if (last.chosen.bound > best.chosen.hardship.cost + 1e-7) best = last;
    }
    const dearest = dearestIn(given);
    if (dearest > LARGEST_COEFFICIENT || !isWellScaled(dearest, best.chosen.hardship.cost)) bound = Infinity;
    return {
      ...best,
      bound: checkedBound(best.chosen.bound, bound),
      proven: bound - best.chosen.bound <= 2e-6 * Math.max(1, bound) && bound < Infinity,
    };
  });
}
