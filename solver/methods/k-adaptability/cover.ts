import type { Budget } from '../../core/budget.ts';
import { range, lowestBit } from '../../core/numbers.ts';

/** By scenario, then plan: what the plan is worth. */
export type Worths = readonly Float64Array[];

const NODES_PER_STEP = 8;

export function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export const has = (bits: Int32Array, at: number): boolean => (bits[at >>> 5] & (1 << at)) !== 0;

/** The plans whose scenarios no other plan covers as well, widest first; and for each scenario, which of them cover it. */
function reduced(worths: Worths, bar: number): { plans: number[]; covers: Int32Array[] } {
  const count = worths[0].length;
  const widths = new Int32Array(count);
  const sizes = worths.map((row) => {
    let size = 0;
    for (let plan = 0; plan < count; plan++) {
      if (row[plan] <= bar) continue;
      widths[plan]++;
      size++;
    }
    return size;
  });
  const rows = range(worths.length)
    .sort((a, b) => sizes[a] - sizes[b])
    .map((scenario) => worths[scenario]);
  const order = range(count)
    .filter((plan) => widths[plan] > 0)
    .sort((a, b) => widths[b] - widths[a]);
  const covers = rows.map(() => new Int32Array((order.length + 31) >>> 5));
  const plans: number[] = [];
  const own: Int32Array[] = [];
  for (const plan of order) {
    own.length = 0;
    for (let scenario = 0; scenario < rows.length; scenario++) if (rows[scenario][plan] > bar) own.push(covers[scenario]);
    let beaten = 0;
    for (let word = 0; word << 5 < plans.length && beaten === 0; word++) {
      beaten = -1;
      for (let at = 0; at < own.length && beaten !== 0; at++) beaten &= own[at][word];
    }
    if (beaten !== 0) continue;
    for (const cover of own) cover[plans.length >>> 5] |= 1 << plans.length;
    plans.push(plan);
  }
  return { plans, covers: covers.map((cover) => cover.slice(0, (plans.length + 31) >>> 5)) };
}

/**
 * At most `most` plans that between them pass the bar in every scenario. The search takes the scenario that the fewest plans cover, and
 * tries each.
 */
function coverAbove(worths: Worths, bar: number, most: number, budget: Budget): number[] | 'none' | 'unknown' {
  const { plans, covers } = reduced(worths, bar);
  const words = covers[0].length;
  const chosen: number[] = [];
  let [nodes, stopped] = [0, false];
  budget.spend(1 + (worths.length * worths[0].length) / 20_000);

  function last(open: readonly Int32Array[], allowed: Int32Array): boolean {
    for (let word = 0; word < words; word++) {
      let bits = allowed[word];
      for (let at = 0; at < open.length && bits !== 0; at++) bits &= open[at][word];
      if (bits !== 0) return chosen.push((word << 5) + lowestBit(bits)) > 0;
    }
    return false;
  }

  function extend(open: readonly Int32Array[], inherited: Int32Array): boolean {
    if (open.length === 0) return true;
    if (++nodes % NODES_PER_STEP === 0) budget.spend(1);
    if ((stopped ||= nodes % (16 * NODES_PER_STEP) === 0 && budget.over())) return false;
    if (chosen.length === most - 1) return last(open, inherited);
    // Scenarios that no plan shares need a plan each.
    const [allowed, claimed] = [inherited.slice(), new Int32Array(words)];
    let [hardest, fewest, apart] = [open[0], Infinity, 0];
    for (const cover of open) {
      let [size, shared] = [0, 0];
      for (let word = 0; word < words; word++) {
        size += bitCount(cover[word] & allowed[word]);
        shared |= cover[word] & claimed[word];
      }
      if (size < fewest) [hardest, fewest] = [cover, size];
      if (shared !== 0) continue;
      if (size === 0 || chosen.length + ++apart > most) return false;
      for (let word = 0; word < words; word++) claimed[word] |= cover[word] & allowed[word];
    }
    const options: { plan: number; rest: Int32Array[] }[] = [];
    for (let plan = 0; plan < plans.length; plan++)
      if (has(hardest, plan) && has(allowed, plan)) options.push({ plan, rest: open.filter((cover) => !has(cover, plan)) });
    for (const { plan, rest } of options.sort((a, b) => a.rest.length - b.rest.length)) {
      if (!has(allowed, plan)) continue;
      allowed[plan >>> 5] ^= 1 << plan;
      chosen.push(plan);
      if (extend(rest, allowed)) return true;
      chosen.pop();
      if (stopped) return false;
      // A plan that covers only scenarios that this one covered can do no better.
      for (let word = 0; word < words; word++) {
        let useful = 0;
        for (let at = 0; at < rest.length && (allowed[word] & ~useful) !== 0; at++) useful |= rest[at][word];
        allowed[word] &= useful;
      }
    }
    return false;
  }

  return extend(covers, new Int32Array(words).fill(-1)) ? chosen.map((at) => plans[at]) : stopped ? 'unknown' : 'none';
}

export interface Centre {
  /** The best plans found that pass the bar in every scenario. */
  readonly chosen?: readonly number[];
  /** No plans do better in these scenarios. */
  readonly bound: number;
}

/**
 * The plans whose worst scenario is best: a p-centre, by bisection on the threshold of a cover. Both ends are always entries of the
 * table or the bar, so the bound is true after any number of `steps`.
 */
export function centre(
  worths: Worths,
  most: number,
  { bar, ceiling = Infinity, steps = Infinity }: { bar: number; ceiling?: number; steps?: number },
  budget: Budget,
): Centre {
  let [low, chosen] = [bar, undefined as number[] | undefined];
  let high = worths.reduce(
    (least, row) =>
      Math.min(
        least,
        row.reduce((best, worth) => Math.max(best, worth), -Infinity),
      ),
    ceiling,
  );
  for (
    let step = 0, threshold = bar;
    high > low && step < steps;
    step++, threshold = Math.min((low + high) / 2, high - 1e-12 * Math.abs(high))
  ) {
    const cover = coverAbove(worths, Math.max(low, threshold), most, step === 0 ? budget : budget.share(0.1));
    if (cover === 'unknown') break;
    if (cover === 'none')
      high = worths.reduce((top, row) => row.reduce((best, worth) => (worth > best && worth <= threshold ? worth : best), top), low);
    else [chosen, low] = [cover, Math.min(...worths.map((row) => Math.max(...cover.map((plan) => row[plan]))))];
  }
  return { chosen, bound: Math.max(low, high) };
}
