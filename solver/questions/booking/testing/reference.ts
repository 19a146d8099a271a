/** Booking by brute force. It shares only the linear solver with the methods: every booking meets every way to finish it. */
import type { Project } from '../../../../model/project.ts';
import { withProgram } from '../../../core/lp/highs.ts';
import { Random } from '../../../core/random.ts';
import { randomTables } from '../../../testing/projects.ts';
import { allPlans, missingFrom, shiftCost, subsets, total } from '../../../testing/reference.ts';
import type { Selection } from '../../../methods/selection/problem.ts';

interface Option {
  value: number;
  losses: number[];
}
interface Limits {
  count: number;
  total: number;
  whole?: boolean;
}

/** The worst day's best option. An option loses `losses[i]` times the share of figure i, whose whole move is `moves[i]`. */
export function worstOf(options: Option[], moves: number[], limits: Limits) {
  if (limits.whole) {
    const days = subsets(
      [...moves.keys()].filter((at) => moves[at] > 0),
      Math.floor(limits.count),
    );
    return Math.min(...days.map((day) => Math.max(...options.map(({ value, losses }) => value - total(day.map((at) => losses[at]))))));
  }
  return withProgram((program) => {
    const [shares, best] = [moves.map(() => program.addColumn(0, 0, 1)), program.addColumn(-1, -Infinity)];
    program.addRow(
      -Infinity,
      limits.count,
      shares.map((share) => [share, 1]),
    );
    program.addRow(
      -Infinity,
      limits.total,
      shares.map((share, at) => [share, moves[at]]),
    );
    for (const { value, losses } of options)
      program.addRow(value, Infinity, [[best, 1], ...shares.map((share, at) => [share, losses[at]] as const)]);
    return -(program.solve() as { objective: number }).objective;
  });
}

export const bookingsOf = ({ now, need, swaps }: Selection) =>
  subsets([...now.keys()], need).filter((set) => swaps === undefined || set.length === need);

export function referenceCost(selection: Selection, booked: number[]): number {
  const { now, low, rise, need, swaps, uncertainty } = selection;
  const priced = (items: number[], prices: ArrayLike<number>) => total(items.map((item) => prices[item]));
  const finishes = (first: number[]) =>
    subsets([...now.keys()], need).filter((set) => {
      const newcomers = set.filter((item) => !first.includes(item)).length;
      return swaps === undefined
        ? set.length === newcomers && newcomers === need - first.length
        : set.length === need && newcomers <= swaps;
    });
  const costOn = (first: number[], prices: ArrayLike<number>) =>
    priced(first, now) + Math.min(...finishes(first).map((set) => priced(set, prices)));
  const regretOn = (prices: ArrayLike<number>) =>
    costOn(booked, prices) - Math.min(...bookingsOf(selection).map((other) => costOn(other, prices)));
  if (uncertainty.kind === 'scenarios')
    return Math.max(...uncertainty.prices.map((prices) => (uncertainty.regret ? regretOn(prices) : costOn(booked, prices))));
  if (uncertainty.kind === 'ranges')
    return Math.max(
      ...subsets([...now.keys()]).map((high) => regretOn(low.map((price, item) => price + (high.includes(item) ? rise[item] : 0)))),
    );
  const options = finishes(booked).map((set) => ({
    value: -priced(set, low),
    losses: [...rise].map((amount, item) => (set.includes(item) ? amount : 0)),
  }));
  return priced(booked, now) - worstOf(options, [...rise], uncertainty);
}

export const referenceLeast = (selection: Selection) =>
  Math.min(...bookingsOf(selection).map((booked) => referenceCost(selection, booked)));

/** Small prices, so that ties and zeros are common, under any rule and uncertainty. */
export function randomSelection(seed: number, most = 6): Selection {
  const random = new Random(seed);
  const [size, top, unit] = [1 + random.below(most), random.pick([4, 12, 60]), random.pick([1, 1, 0.37])];
  const prices = () => Float64Array.from({ length: size }, () => unit * random.below(top));
  const [count, amount, kind] = [random.below(2 * size) / 2, unit * random.below(2 * top), random.below(9)];
  const uncertainty: Selection['uncertainty'] =
    kind === 0
      ? { kind: 'ranges' }
      : kind < 3
        ? { kind: 'scenarios', regret: kind === 1, prices: Array.from({ length: 1 + random.below(4) }, prices) }
        : { kind: 'limits', count: kind < 5 ? Infinity : count, total: kind < 6 ? amount : Infinity, whole: kind > 6 };
  return {
    now: prices(),
    low: prices(),
    rise: prices(),
    need: random.below(size + 1),
    swaps: kind === 0 ? 0 : random.pick([undefined, undefined, 0, 1, 1, 2, 9]),
    uncertainty,
  };
}

export function onCallTables(seed: number, jobCount: number, shiftCount: number) {
  const random = new Random(seed + 1);
  const tables = randomTables(seed, jobCount, shiftCount);
  const shifts = (tables.shifts as object[]).map((shift) => {
    const late = random.below(50);
    return random.below(4) === 0
      ? shift
      : { ...shift, callout: random.below(50), late_callout: late, max_late_callout: random.pick([undefined, late + 15, late + 60]) };
  });
  return {
    ...tables,
    shifts,
    settings: { ...tables.settings, whole_drops: tables.settings?.drop_total === undefined && random.below(2) === 0 ? 'yes' : 'no' },
  };
}

export const onCallOf = ({ shifts }: Project) =>
  [...shifts.keys()].filter((at) => shifts[at].lateCallout !== undefined && !shifts[at].booked);
export const completePlans = (project: Project) => allPlans(project).filter((plan) => missingFrom(project, plan) === 0);

/** What bookings guarantee when the day's plan is the best of these, or of the best `most` of them. */
export function referenceGuarantee(project: Project, booked: number[], plans: (readonly number[])[][], most = Infinity) {
  const { jobs, settings } = project;
  const late = onCallOf(project).filter((at) => !booked.includes(at));
  const shifts = project.shifts.map((shift, at) =>
    booked.includes(at) ? { ...shift, booked: true } : late.includes(at) ? { ...shift, callout: shift.lateCallout! } : shift,
  );
  const moves = [...jobs.map((job) => job.value - job.minValue), ...late.map((at) => shifts[at].maxLateCallout! - shifts[at].lateCallout!)];
  const options = plans.map((plan) => ({
    value: total(plan.flat().map((job) => jobs[job].value)) - total(shifts.map((shift, at) => shiftCost(project, shift, plan[at]))),
    losses: [...jobs.map((_, job) => plan.flat().includes(job)), ...late.map((at) => plan[at].length > 0)].map((held, at) =>
      held ? moves[at] : 0,
    ),
  }));
  const limits = { count: settings.drops, total: settings.dropTotal, whole: settings.wholeDrops };
  if (most >= options.length) return worstOf(options, moves, limits);
  const covers = (a: Option, b: Option) => a.value - total(a.losses.map((loss, at) => Math.max(0, loss - b.losses[at]))) >= b.value;
  const useful = options.reduce<Option[]>(
    (kept, option) => (kept.some((other) => covers(other, option)) ? kept : [...kept.filter((other) => !covers(option, other)), option]),
    [],
  );
  return Math.max(
    ...subsets(useful, most)
      .filter((set) => set.length === Math.min(most, useful.length))
      .map((set) => worstOf(set, moves, limits)),
  );
}
