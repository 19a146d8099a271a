import type { Assignment } from '../../model/project.ts';
import type { Budget } from '../core/budget.ts';
import { range, sum } from '../core/numbers.ts';
import { type Oracle, type OracleResult, outranks, type Standing, tieMargin } from '../methods/oracles/oracle.ts';
import { type Schedule, scheduleOf } from './candidate.ts';
import type { Instance } from './instance.ts';
import { coverSettler } from './pricing/coupled-covers.ts';
import { adder, type Cover, type Covers, listCovers } from './pricing/covers.ts';
import { jobsOf } from './pricing/shift-listing.ts';
import { withStarted } from './started.ts';

/** Where shifts are coupled, up to this many plans are always all tried. */
const MOST_ARRANGEMENTS = 2e7;
const MOST_VISITS = 8;

function planOf(instance: Instance, chosen: Cover): Assignment {
  const plan = instance.shifts.map((): number[] => []);
  for (let cover = chosen; cover.rest; cover = cover.rest) plan[cover.shift] = jobsOf(cover.last);
  return plan;
}

function missingIn({ jobCount, ranking }: Instance): (set: number) => number {
  const weightOf = adder(ranking.weights);
  return (set) => weightOf(~set & (2 ** jobCount - 1));
}

/** Each shift stands by itself, so the best cover is the best plan. */
function uncoupledOracle(instance: Instance, { all }: Covers): Oracle<Assignment> {
  const lacking = missingIn(instance);
  const countOf = adder(range(instance.jobCount).fill(1));
  const least = all.reduce((missing, cover) => Math.min(missing, lacking(cover.set)), Infinity);
  const covers = all.filter((cover) => lacking(cover.set) === least);
  const sets = Int32Array.from(covers, (cover) => cover.set);
  const costs = Float64Array.from(covers, (cover) => cover.cost);

  function solve(prizes: Float64Array): OracleResult<Assignment> {
    const prizeOf = adder(prizes);
    const margin = tieMargin(sum(prizes, Math.abs));
    let best: Standing = { missing: 1, score: -Infinity, count: 0, travel: 0, unevenness: 0 };
    let chosen = 0;
    for (let at = 0; at < sets.length; at++) {
      const score = prizeOf(sets[at]) - costs[at];
      if (score < best.score - margin) continue;
      const standing = { missing: 0, score, count: countOf(sets[at]), travel: covers[at].travel, unevenness: covers[at].unevenness };
      if (outranks(standing, best)) [best, chosen] = [standing, at];
    }
    return { best: scheduleOf(instance, planOf(instance, covers[chosen])), bound: best.score };
  }
  return { exact: true, solve };
}

/**
 * Takes the sets of jobs in order of their bounds, and evaluates each under all the
 * rules until none left can win. Results are kept for later calls.
 */
function coupledOracle(instance: Instance, covers: Covers, deadline: Budget): Oracle<Assignment> {
  const { jobCount, ties, shifts } = instance;
  const lacking = missingIn(instance);
  const settle = coverSettler(instance, covers);
  const hasNeeds = (set: number): boolean =>
    range(jobCount).every((job) => !(set & (1 << job)) || ties.needs[job].every((other) => set & (1 << other)));
  /** `least` is a lower bound on the set's cost, and `known` its best plan so far. */
  const entries = covers.all
    .filter(({ set }) => covers.bits.isStaffed(set) && hasNeeds(set))
    .map((cover) => ({ cover, missing: lacking(cover.set), least: cover.cost, known: undefined as Schedule | undefined }));
  const visits = sum(instance.people, (people) => people);
  const arrangements = range(visits).reduce((count, visit) => count * (visit + shifts.length), 1);
  const exact = visits <= MOST_VISITS && arrangements <= MOST_ARRANGEMENTS;

  function improve(entry: (typeof entries)[number], below: number, stop: () => boolean): void {
    const isOpen = (): boolean => entry.least < Math.min(below, entry.known?.cost ?? Infinity) - tieMargin(entry.least);
    if (isOpen()) entry.known ??= scheduleOf(instance, planOf(instance, entry.cover));
    if (!isOpen()) return;
    const { plan, cost, complete } = settle(entry.cover.set, Math.min(below, entry.known?.cost ?? Infinity), stop);
    if (plan) entry.known = scheduleOf(instance, plan);
    if (complete) entry.least = cost;
  }

  return {
    exact,
    solve(prizes, { budget, start }) {
      const prizeOf = adder(prizes);
      let steps = 0;
      const stop = (): boolean => {
        if (!exact) budget.spend(0.25);
        return ++steps > 64 && (exact ? deadline.secondsLeft() === 0 : budget.over());
      };
      const standing = ({ missing, cost, items, travel = 0, unevenness }: Schedule, prize: number): Standing => ({
        missing,
        score: prize - cost,
        count: items.length,
        travel,
        unevenness,
      });
      let best = scheduleOf(instance, !exact && start ? start.plan : (withStarted(instance, undefined) ?? shifts.map(() => [])));
      let leading = standing(
        best,
        sum(best.items, (job) => prizes[job]),
      );
      let bound = -Infinity;
      const ranked = entries.map((entry) => ({ entry, prize: prizeOf(entry.cover.set) }));
      ranked.sort((a, b) => a.entry.missing - b.entry.missing || b.prize - b.entry.least - (a.prize - a.entry.least));
      for (const { entry, prize } of ranked) {
        const below =
          entry.missing < leading.missing ? Infinity : prize - leading.score + 4 * tieMargin(Math.abs(prize) + Math.abs(leading.score));
        if (entry.missing > leading.missing || (entry.least >= below && below < Infinity)) break;
        if (entry.least < Infinity && !stop()) improve(entry, below, stop);
        bound = Math.max(bound, prize - entry.least);
        if (entry.known && entry.known.cost < Infinity && outranks(standing(entry.known, prize), leading))
          [best, leading] = [entry.known, standing(entry.known, prize)];
      }
      return { best, bound: Math.max(bound, leading.score) };
    },
  };
}

/**
 * An oracle that lists, once, every set of jobs that the team can do, in a fifth of the budget at most. Undefined
 * where the project is too large. It is exact unless shifts are coupled and too many plans would have to be tried.
 * Using one of the `priced` shifts earns a prize too, which comes after the jobs'. Each must be a kind of its own.
 */
export function listing(instance: Instance, budget: Budget, effort = 1, priced: readonly number[] = []): Oracle<Assignment> | undefined {
  const covers = listCovers(instance, budget.share(0.2), instance.coupled ? effort / 4 : effort, priced);
  return covers && (instance.coupled ? coupledOracle(instance, covers, budget) : uncoupledOracle(instance, covers));
}
