/**
 * Goes through the sets of listed plans, as Chassein, Goerigk, Kurtz and Poss (2019) do, but in one tree that learns scenarios as it goes.
 * Some plan must pass the bar in each scenario that the chosen ones fail, and the scenarios that rule out one choice rule out its like too.
 */
import type { Budget } from '../../core/budget.ts';
import type { Plans } from './problem.ts';
import type { Shortlist } from './shortlist.ts';
import { bitCount, has } from './cover.ts';
import { lowestBit } from '../../core/numbers.ts';

/** A bit for each plan. */
type Bits = Int32Array;

/** The plans that pass the bar in one scenario. The bar only rises, so it never lacks one. */
interface Cover {
  readonly bits: Bits;
  readonly size: number;
}

/** Each level of the tree remembers this many scenarios: those that the fewest plans cover. */
const MOST_SCENARIOS = 2000;
const PLANS_PER_STEP = 2000;

function sharedCount(a: Bits, b: Bits): number {
  let count = 0;
  for (let word = 0; word < a.length; word++) if ((a[word] & b[word]) !== 0) count += bitCount(a[word] & b[word]);
  return count;
}

function firstShared(a: Bits, b: Bits): number {
  for (let word = 0; word < a.length; word++) {
    const both = a[word] & b[word];
    if (both !== 0) return (word << 5) + lowestBit(both);
  }
  return -1;
}

/** The plans that are left, as the words that are not empty. */
class Survivors {
  count = 0;
  private readonly places: Int32Array;
  private readonly words: Int32Array;

  constructor(length: number) {
    [this.places, this.words] = [new Int32Array(length), new Int32Array(length)];
  }

  get first(): number {
    return (this.places[0] << 5) + lowestBit(this.words[0]);
  }

  reset(bits: Bits): void {
    this.count = 0;
    for (let place = 0; place < bits.length; place++) {
      this.places[this.count] = place;
      if ((this.words[this.count] = bits[place]) !== 0) this.count++;
    }
  }

  /** True where some plan went. */
  keep(bits: Bits): boolean {
    const { places, words, count } = this;
    let [kept, lost] = [0, 0];
    for (let at = 0; at < count; at++) {
      const word = words[at] & bits[places[at]];
      lost |= word ^ words[at];
      places[kept] = places[at];
      if ((words[kept] = word) !== 0) kept++;
    }
    this.count = kept;
    return lost !== 0;
  }
}

/** Returns a bound that holds among these plans. */
export function enumerate<Plan, Scenario>(
  list: Shortlist<Plan, Scenario>,
  listing: Plans<Plan>,
  budget: Budget,
  known: readonly Scenario[],
): number {
  const { problem, most } = list;
  const plans = listing
    .map((plan) => ({ plan, worth: problem.worth(plan, known.at(-1) ?? problem.usual) }))
    .sort((a, b) => b.worth - a.worth || 0)
    .map(({ plan }) => plan);
  const length = (plans.length + 31) >>> 5;
  const survivors = new Survivors(length);
  const chosen: number[] = [];
  /** For each number of chosen plans: scenarios that they all fail, the hardest first. */
  const failed: Cover[][] = [[]];
  let stopped = false;

  function learn(scenario: Scenario): Cover {
    const [bits, bar] = [new Int32Array(length), list.bar];
    for (let plan = 0; plan < plans.length; plan++) if (problem.worth(plans[plan], scenario) > bar) bits[plan >>> 5] |= 1 << plan;
    const cover = { bits, size: sharedCount(bits, bits) };
    for (const scenarios of failed) {
      scenarios.splice(scenarios.findLastIndex(({ size }) => size < cover.size) + 1, 0, cover);
      if (scenarios.length > MOST_SCENARIOS) scenarios.pop();
    }
    budget.spend(plans.length / PLANS_PER_STEP);
    return cover;
  }

  /** A scenario that these plans fail. Even if they are the best so far, they fail the bar that they have raised. */
  function refute(tried: readonly number[]): Cover {
    const cover = learn(
      list.offer(
        tried.map((at) => plans[at]),
        budget,
      ).scenario,
    );
    // An evaluation that was cut short may show no such scenario.
    stopped ||= tried.some((plan) => has(cover.bits, plan)) || list.closed || budget.over();
    return cover;
  }

  /** Scenarios that no one allowed plan covers all of. */
  function ruleOutLast(allowed: Bits): Cover[] {
    const used: Cover[] = [];
    survivors.reset(allowed);
    for (const cover of failed[chosen.length]) if (survivors.count > 0 && survivors.keep(cover.bits)) used.push(cover);
    while (survivors.count > 0 && !stopped) {
      used.push(refute([...chosen, survivors.first]));
      survivors.keep(used[used.length - 1].bits);
    }
    // The later scenarios often make the earlier ones needless.
    survivors.reset(allowed);
    return used.reverse().filter(({ bits }) => survivors.count > 0 && survivors.keep(bits));
  }

  /** Shows that no allowed plans complete the chosen ones. Returns the plans that cover any of the scenarios that show it. */
  function ruleOut(inherited: Bits): Bits {
    const relevant = new Int32Array(length);
    const note = (bits: Bits): void => bits.forEach((word, at) => (relevant[at] |= word));
    if (chosen.length === most - 1) {
      for (const { bits } of ruleOutLast(inherited)) note(bits);
      return relevant;
    }
    const [allowed, scenarios] = [inherited.slice(), failed[chosen.length]];
    if (chosen.length > 0 && scenarios.length === 0) refute(chosen);
    for (let [turn, hardest] = [0, scenarios[0]]; !stopped; turn++) {
      if ((turn & (turn - 1)) === 0 || turn % 16 === 0) {
        const counts = scenarios.map(({ bits }) => sharedCount(bits, allowed));
        hardest = scenarios[counts.indexOf(Math.min(...counts))];
      }
      const plan = firstShared(hardest.bits, allowed);
      if (plan < 0) {
        note(hardest.bits);
        break;
      }
      chosen.push(plan);
      failed.push(scenarios.filter(({ bits }) => !has(bits, plan)));
      const unlike = ruleOut(allowed);
      failed.pop();
      chosen.pop();
      note(unlike);
      for (let word = 0; word < length; word++) allowed[word] &= unlike[word];
      budget.spend(1);
      stopped ||= budget.over();
    }
    return relevant;
  }

  for (const scenario of new Set([problem.usual, ...known])) learn(scenario);
  ruleOut(Int32Array.from({ length }, (_, word) => (word < plans.length >>> 5 ? -1 : (1 << plans.length) - 1)));
  return stopped ? Infinity : list.bar;
}
