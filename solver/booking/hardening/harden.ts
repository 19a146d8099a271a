/** HIRO (Goerigk and Khosravi): the instance near a given one whose best booking costs most. */
import type { Budget } from '../../budget.ts';
import { withProgram } from '../../lp/highs.ts';
import { cannotBeat } from '../../lp/tree.ts';
import type { Chosen } from '../selection/best.ts';
import { choose } from '../selection/choose.ts';
import { bindingLimits, type Selection } from '../selection/problem.ts';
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

/** What the answer on an instance teaches the master, and a name for that lesson. */
function lessonOf(master: HardeningMaster, given: Selection, { selection, chosen: { booked } }: Pick<Hardened, 'selection' | 'chosen'>, budget: Budget): [string, () => void] {
  const { threat } = given;
  if (threat.kind === 'scenarios') return [booked.join(''), () => master.addAgainstScenarios(booked, threat.prices, threat.regret)];
  if (threat.kind === 'limits' && !hasThresholds(given)) return [booked.join(''), () => master.addAgainstLimits(booked, bindingLimits(given, threat))];
  const threshold = chooseByThresholds(selection, budget)?.threshold ?? 0;
  if (threat.kind === 'ranges') return [threshold.toFixed(6), () => master.addRivalLevel(threshold)];
  if (threshold === Infinity) return ['total', () => master.addTotal(threat.total)];
  const pivot = threshold === 0 ? undefined : selection.rise.indexOf(threshold);
  return [String(pivot), () => master.addThreshold(pivot, threat.whole ? Math.floor(threat.count + 1e-9) : threat.count)];
}

/** Master and robust problem take turns until they agree. An instance counts for what is proven about it. */
export function harden(given: Selection, leeway: Leeway, budget: Budget, start: Chosen = choose(given, { budget: budget.share(0.3) })): Hardened {
  return withProgram((program) => {
    const moving = leeway.moving.filter((part) => movableIn(given).includes(part));
    const master = new HardeningMaster(program, given, { ...leeway, moving }, { cost: start.hardship.cost, bound: start.bound });
    const learnt = new Set<string>();
    let [best, bound] = [{ selection: given, chosen: start }, Infinity];
    for (let last = best; !cannotBeat(bound, best.chosen.bound) && !budget.over();) {
      const [name, teach] = lessonOf(master, given, last, budget);
      if (learnt.has(name)) break;
      learnt.add(name);
      teach();
      const { instance, bound: most } = master.solve(budget.share(MASTER_SHARE));
      bound = Math.min(bound, most);
      if (!instance) break;
      last = { selection: instance, chosen: choose(instance, { budget: budget.share(0.5) }) };
      if (last.chosen.bound > best.chosen.bound + 1e-7) best = last;
    }
    return { ...best, bound: Math.max(bound, best.chosen.bound), proven: bound - best.chosen.bound <= 2e-6 * Math.max(1, bound) && bound < Infinity };
  });
}
