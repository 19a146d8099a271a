/** A project as a cover. */
import type { Project } from '../../../model/project.ts';
import type { StaffingQuestion, Temp } from '../../../model/staffing/types.ts';
import { Zone } from '../../../model/zone.ts';
import { LARGEST_COEFFICIENT, unitFor } from '../../core/lp/scaling.ts';
import { sum } from '../../core/numbers.ts';
import type { Instance } from '../../schedule/instance.ts';
import { type Cover, type Demand, inUnits, pricesIn, type Supply } from './cover.ts';
import { coverModel } from './cover-model.ts';
import { Shop } from './shop.ts';
import { column, combine, fixed, not, scaled, type Weighted } from '../../core/lp/linear.ts';
import type { Allowance, Shock, Attackable } from '../../methods/decision-dependent/model.ts';
import { type Batch, batchesOf, daysOfShift, minutesOf, overlap } from './work.ts';

export interface Formulation {
  readonly project: Project;
  readonly zone: Zone;
  readonly shop: Shop;
  readonly batches: readonly Batch[];
  /** It has a demand for each batch. Its first supplies are the shifts, and the rest are temps. */
  readonly cover: Cover;
  /** It counts money in `unit`. */
  readonly model: Attackable;
  readonly unit: number;
  /** Its prices are so far apart that no unit suits them all, so HiGHS's bound proves nothing. */
  readonly illScaled: boolean;
}

export function overrunsCount({ settings: { overrunJobs, overrunMinutes } }: Project): boolean {
  return (overrunJobs ?? overrunMinutes ?? 0) > 0 && overrunMinutes !== 0;
}

/** A shock counts overrunning jobs of one width. Like jobs of a batch share it. */
function demandOf({ jobs, people }: Batch, { ranges, switches }: Shop, shocks: Shock[] | undefined): Demand {
  const base = fixed(people * sum(jobs, (job) => ranges[job].duration));
  if (!shocks) return { base, shocks: [] };
  const terms = [...Map.groupBy(jobs, (job) => JSON.stringify(ranges[job].levels)).values()].flatMap((alike) => {
    const { levels } = ranges[alike[0]];
    const family = shocks.length;
    // It follows from the gates' own rules, but tightens the relaxation.
    if (levels.length > 2) switches.rules.push(combine([[fixed(1), -1], ...levels.map(({ gate }): Weighted => [gate, 1])]));
    return levels
      .filter(({ width }) => width > 0)
      .map(({ width, gate }) => [shocks.push({ limit: scaled(gate, alike.length), family }) - 1, people * width] as const);
  });
  return { base, shocks: terms };
}

function shiftSupplies({ shifts, workers, settings }: Project, shop: Shop, batches: readonly Batch[], shocks: Shock[]): Supply[] {
  const serves = shifts.map((): number[] => []);
  batches.forEach((batch, at) => batch.shifts.forEach((shift) => serves[shift].push(at)));
  const losses = new Map(
    [...Map.groupBy(shifts.keys(), (shift) => shifts[shift].worker)].map(([worker, own]) => {
      if (settings.absences === 0) return [worker, undefined];
      // Being absent does harm only to someone who is booked, so nobody else is offered to the adversary.
      const limit = shop.switches.all([shop.switches.any(own.map((shift) => shop.booked[shift])), not(shop.secured[worker])]);
      return [
        worker,
        limit.terms.length === 0 && limit.constant === 0 ? undefined : { shock: shocks.push({ limit }) - 1, alone: own.length === 1 },
      ];
    }),
  );
  return shifts.map((shift, at) => {
    const [{ regular, overtime }, loss, present] = [minutesOf(shift), losses.get(shift.worker), shop.booked[at]];
    return {
      serves: serves[at],
      present,
      tiers: [
        { amount: regular, rate: 0 },
        { amount: overtime, rate: workers[shift.worker].overtimeCost / 60 },
      ],
      loss: loss && { shock: loss.shock, gated: loss.alone || present.terms.length === 0 },
    };
  });
}

/** For each day that has a shift or a job of its own. */
function tempSupplies({ shifts, jobs }: Project, zone: Zone, shop: Shop, batches: readonly Batch[], temp: Temp): Supply[] {
  const days = new Set(
    [...shifts.map((shift) => daysOfShift(shift, zone).first), ...batches.map((batch) => batch.days.first)].filter(Number.isFinite),
  );
  const longest = (job: number): number => shop.ranges[job].duration + Math.max(...shop.ranges[job].levels.map(({ width }) => width));
  return (days.size > 0 ? [...days] : [0]).map((day) => {
    const serves = [...batches.keys()].filter(
      (batch) => overlap(batches[batch].days, { first: day, last: day }) && jobs[batches[batch].jobs[0]].worker === undefined,
    );
    const upper = Math.ceil(sum(serves, (batch) => batches[batch].people * sum(batches[batch].jobs, longest)) / temp.minutes);
    return {
      serves,
      present: column(shop.switches.add({ cost: temp.cost, upper, whole: true, late: true })),
      tiers: [{ amount: temp.minutes, rate: 0 }],
    };
  });
}

/** `outsideRate` is the price of a minute that no shift covers. */
export function formulate(instance: Instance, { results = [], temp }: StaffingQuestion, outsideRate: number | undefined): Formulation {
  const { project } = instance;
  const { overrunJobs, overrunMinutes, absences, timeZone } = project.settings;
  const zone = new Zone(timeZone);
  const shop = new Shop(project, results);
  const batches = batchesOf(instance, zone);
  const shocks: Shock[] = [];
  const demands = batches.map((batch) => demandOf(batch, shop, overrunsCount(project) ? shocks : undefined));
  const widths = demands.flatMap((demand, at) => demand.shocks.map(([shock, minutes]) => [shock, minutes / batches[at].people] as const));
  const supplies = [...shiftSupplies(project, shop, batches, shocks), ...(temp ? tempSupplies(project, zone, shop, batches, temp) : [])];
  const allowance = (terms: Allowance['terms'], most: number | undefined): Allowance[] =>
    most === undefined || terms.length === 0 ? [] : [{ terms, limit: fixed(most) }];
  const allowances = [
    ...allowance(widths, overrunMinutes),
    ...allowance(
      widths.map(([shock]) => [shock, 1]),
      overrunJobs,
    ),
    ...allowance(
      [...shocks.keys()].slice(widths.length).map((shock) => [shock, 1]),
      absences,
    ),
  ];
  const cover: Cover = {
    fixedCost: sum(shop.wares, ({ cost, choice }) => (choice === undefined ? cost : 0)),
    choices: shop.switches.choices,
    rules: shop.switches.rules,
    shocks,
    allowances,
    demands,
    supplies,
    outsideRate,
  };
  const prices = pricesIn(cover);
  const dearest = prices.reduce((most, price) => Math.max(most, price), 0);
  // The methods' tolerances stop shrinking below 1, so no price may be brought under that.
  const unit = prices.reduce((least, price) => Math.min(least, Math.max(1, 2 ** Math.floor(Math.log2(price)))), unitFor(dearest));
  return {
    project,
    zone,
    shop,
    batches,
    cover,
    model: coverModel(inUnits(cover, unit)),
    unit,
    illScaled: dearest / unit > LARGEST_COEFFICIENT,
  };
}
