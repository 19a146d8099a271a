import type { Assignment } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import { cached, range } from '../../core/numbers.ts';
import type { ShiftTimes } from '../../schedule/instance.ts';
import { type Load, loadsOf } from '../../schedule/pricing/knapsack-relaxation.ts';
import { listOrders } from '../../schedule/pricing/orders.ts';
import type { Fitting } from './fitting.ts';
import { ELIGIBILITY_RULES, type RuleId } from '../../schedule/rules/index.ts';

/** One way to fill any shift of a group. */
export interface Offer {
  readonly group: number;
  /** A class for each job, in order. */
  readonly classes: readonly number[];
  /** Guesses, until it is `gauged`. */
  cost: number;
  risk: number;
  gauged: boolean;
}

/** What the master chooses from. */
export interface Menu {
  /** Jobs that differ only in what they are worth: required ones first, then by falling value. */
  readonly classes: readonly (readonly number[])[];
  /** Shifts that can swap their jobs with no change. */
  readonly groups: readonly (readonly ShiftTimes[])[];
  readonly offers: readonly Offer[];
}

const MOST_PACKINGS = 150_000;
const MOST_ORDERS = 30_000;
/** So few are listed whatever their risk, and judged by the gauge alone. */
const FEW_OFFERS = 3000;
const FEW_JOBS = 12;
/** Under these, jobs of one length that the same shifts may do differ only in their worth. */
const PACKING_RULES: readonly RuleId[] = [...ELIGIBILITY_RULES, 'priorities', 'turnover'];

export function offerOf({ rough }: Fitting, group: number, shift: ShiftTimes, classes: readonly number[], jobs: readonly number[]): Offer {
  rough.guess(shift, jobs);
  return { group, classes, cost: rough.fixedCost + rough.overtimeCost, risk: rough.risk, gauged: false };
}

/** The offers' jobs, each class giving up its best first. */
export function jobsOf({ classes }: Menu, offers: readonly Offer[]): number[][] {
  const taken = new Map<number, number>();
  return offers.map((offer) =>
    offer.classes.map((own) => {
      const rank = taken.get(own) ?? 0;
      taken.set(own, rank + 1);
      return classes[own][rank];
    }),
  );
}

export function planOf({ instance }: Fitting, menu: Menu, offers: readonly Offer[]): Assignment {
  const plan = instance.shifts.map((): readonly number[] => []);
  const taken = menu.groups.map(() => 0);
  for (const [at, jobs] of jobsOf(menu, offers).entries()) plan[menu.groups[offers[at].group][taken[offers[at].group]++].index] = jobs;
  return plan;
}

export function gauged({ gauge }: Fitting, menu: Menu, offer: Offer): Offer {
  if (offer.gauged) return offer;
  const { cost, risk } = gauge.replayed(menu.groups[offer.group][0], jobsOf(menu, [offer])[0]);
  return Object.assign(offer, { cost, risk, gauged: true });
}

/** Each job is a class of its own, and each kind of shift a group. */
export function menuOfJobs({ instance }: Fitting, offers: readonly Offer[]): Menu {
  return { classes: range(instance.jobCount).map((job) => [job]), groups: instance.kinds, offers };
}

function classesOf(fitting: Fitting, loads: readonly Load[]): number[][] {
  const {
    instance: { jobCount, duration },
    durations,
  } = fitting;
  const able = loads.map(({ jobs }) => new Set(jobs));
  const ranks = new Map<unknown, number>();
  const keyOf = (job: number): string =>
    `${cached(ranks, durations[job], () => ranks.size)} ${duration[job]} ${able.map((own) => Number(own.has(job))).join('')}`;
  const classes = [
    ...Map.groupBy(
      range(jobCount).sort((a, b) => fitting.worthOf(b) - fitting.worthOf(a)),
      keyOf,
    ).values(),
  ];
  return classes.sort(([a], [b]) => duration[a] - duration[b]);
}

/** Where order cannot matter, a shift's odds depend only on how many jobs of each class it holds, and such packings are few. */
function packings(fitting: Fitting, all: readonly Load[], budget: Budget): Menu | undefined {
  const {
    instance: { kinds, duration, jobCount },
    level,
  } = fitting;
  const alike = [
    ...Map.groupBy(all, ({ capacity, regular, fee, shift, jobs }) =>
      [capacity, regular, fee, shift.overtimeRate, shift.turnover, jobs].join(' '),
    ).values(),
  ];
  const groups = alike.map((loads) => loads.flatMap(({ shift }) => kinds[shift.kind]));
  const classes = classesOf(
    fitting,
    alike.map(([load]) => load),
  );
  // Spread over several shifts, as much risk buys more.
  const mostRisk = jobCount <= FEW_JOBS ? 1 : 0.1 + 1.5 * level;
  const offers: Offer[] = [];
  for (const [group, [{ shift, capacity, jobs: able }]] of alike.entries()) {
    const open = range(classes.length).filter((own) => able.includes(classes[own][0]));
    const extend = (held: readonly number[], jobs: readonly number[], from: number, copies: number, room: number): boolean => {
      for (let at = from; at < open.length; at++) {
        const rank = at === from ? copies : 0;
        const job = classes[open[at]].at(rank);
        if (job === undefined) continue;
        if (duration[job] > room) break;
        const more = [...jobs, job];
        const offer = offerOf(fitting, group, shift, [...held, open[at]], more);
        if (offer.risk > mostRisk && jobs.length > 0) continue;
        if (offers.push(offer) > MOST_PACKINGS || (offers.length % 4096 === 0 && budget.secondsLeft() === 0)) return false;
        if (!extend(offer.classes, more, at, rank + 1, room - duration[job])) return false;
      }
      return true;
    };
    if (!extend([], [], 0, 0, capacity)) return undefined;
  }
  return { classes, groups, offers };
}

function orders(fitting: Fitting, loads: readonly Load[], budget: Budget): Menu | undefined {
  const offers: Offer[] = [];
  for (const [group, load] of loads.entries()) {
    const listed = listOrders(fitting.instance, load, MOST_ORDERS - offers.length, budget);
    if (!listed) return undefined;
    for (const { jobs, cost } of listed)
      if (jobs.length > 0 && cost < Infinity) offers.push(offerOf(fitting, group, load.shift, jobs, jobs));
  }
  return menuOfJobs(fitting, offers);
}

/** Every way to fill a shift that could be of use. It knows no rule across shifts. */
export function listMenu(fitting: Fitting, budget: Budget): Menu | 'too many' | 'no time' {
  const { instance } = fitting;
  const loads = loadsOf(instance);
  const menu =
    instance.usesOnly(PACKING_RULES) && loads.every(({ exact }) => exact)
      ? packings(fitting, loads, budget)
      : orders(fitting, loads, budget);
  if (!menu) return budget.secondsLeft() > 0 ? 'too many' : 'no time';
  if (menu.offers.length <= FEW_OFFERS) for (const offer of menu.offers) [offer.cost, offer.risk] = [0, 0];
  return menu;
}
