import type { Assignment } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import { cached, range } from '../../core/numbers.ts';
import type { ShiftTimes } from '../../schedule/instance.ts';
import { type KnapsackRelaxation, knapsacksOf } from '../../schedule/pricing/knapsack-relaxation.ts';
import { listOrders } from '../../schedule/pricing/orders.ts';
import type { Fitting } from './fitting.ts';
import { ELIGIBILITY_RULES, type RuleId } from '../../schedule/rules/index.ts';

/** One way to fill any shift of a group. */
export interface Column {
  readonly group: number;
  /** A class for each job, in order. */
  readonly classes: readonly number[];
  /** Guesses, until it is `evaluated`. */
  cost: number;
  risk: number;
  evaluated: boolean;
}

/** What the master chooses from. */
export interface ColumnPool {
  /** Jobs that differ only in what they are worth: required ones first, then by falling value. */
  readonly classes: readonly (readonly number[])[];
  /** Shifts that can swap their jobs with no change. */
  readonly groups: readonly (readonly ShiftTimes[])[];
  readonly columns: readonly Column[];
}

const MOST_PACKINGS = 150_000;
const MOST_ORDERS = 30_000;
/** So few are listed whatever their risk, and judged by the evaluator alone. */
const FEW_COLUMNS = 3000;
const FEW_JOBS = 12;
/** Under these, jobs of one length that the same shifts may do differ only in their worth. */
const PACKING_RULES: readonly RuleId[] = [...ELIGIBILITY_RULES, 'priorities', 'turnover'];

export function columnOf(
  { rough }: Fitting,
  group: number,
  shift: ShiftTimes,
  classes: readonly number[],
  jobs: readonly number[],
): Column {
  rough.guess(shift, jobs);
  return { group, classes, cost: rough.fixedCost + rough.overtimeCost, risk: rough.risk, evaluated: false };
}

/** The columns' jobs, each class giving up its best first. */
export function jobsOf({ classes }: ColumnPool, columns: readonly Column[]): number[][] {
  const taken = new Map<number, number>();
  return columns.map((column) =>
    column.classes.map((own) => {
      const rank = taken.get(own) ?? 0;
      taken.set(own, rank + 1);
      return classes[own][rank];
    }),
  );
}

export function planOf({ instance }: Fitting, pool: ColumnPool, columns: readonly Column[]): Assignment {
  const plan = instance.shifts.map((): readonly number[] => []);
  const taken = pool.groups.map(() => 0);
  for (const [at, jobs] of jobsOf(pool, columns).entries()) plan[pool.groups[columns[at].group][taken[columns[at].group]++].index] = jobs;
  return plan;
}

export function evaluated({ evaluator }: Fitting, pool: ColumnPool, column: Column): Column {
  if (column.evaluated) return column;
  const { cost, risk } = evaluator.replayed(pool.groups[column.group][0], jobsOf(pool, [column])[0]);
  return Object.assign(column, { cost, risk, evaluated: true });
}

/** Each job is a class of its own, and each kind of shift a group. */
export function poolOfJobs({ instance }: Fitting, columns: readonly Column[]): ColumnPool {
  return { classes: range(instance.jobCount).map((job) => [job]), groups: instance.kinds, columns };
}

function classesOf(fitting: Fitting, knapsacks: readonly KnapsackRelaxation[]): number[][] {
  const { durations } = fitting;
  const { jobCount, duration } = fitting.instance;
  const able = knapsacks.map(({ jobs }) => new Set(jobs));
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
function packings(fitting: Fitting, all: readonly KnapsackRelaxation[], budget: Budget): ColumnPool | undefined {
  const { level } = fitting;
  const { kinds, duration, jobCount } = fitting.instance;
  const alike = [
    ...Map.groupBy(all, ({ capacity, regular, fee, shift, jobs }) =>
      [capacity, regular, fee, shift.overtimeRate, shift.turnover, jobs].join(' '),
    ).values(),
  ];
  const groups = alike.map((knapsacks) => knapsacks.flatMap(({ shift }) => kinds[shift.kind]));
  const classes = classesOf(
    fitting,
    alike.map(([knapsack]) => knapsack),
  );
  // Spread over several shifts, as much risk buys more.
  const mostRisk = jobCount <= FEW_JOBS ? 1 : 0.1 + 1.5 * level;
  const columns: Column[] = [];
  for (const [group, [{ shift, capacity, jobs: able }]] of alike.entries()) {
    const open = range(classes.length).filter((own) => able.includes(classes[own][0]));
    const extend = (held: readonly number[], jobs: readonly number[], from: number, copies: number, room: number): boolean => {
      for (let at = from; at < open.length; at++) {
        const rank = at === from ? copies : 0;
        const job = classes[open[at]].at(rank);
        if (job === undefined) continue;
        if (duration[job] > room) break;
        const more = [...jobs, job];
        const column = columnOf(fitting, group, shift, [...held, open[at]], more);
        if (column.risk > mostRisk && jobs.length > 0) continue;
        if (columns.push(column) > MOST_PACKINGS || (columns.length % 4096 === 0 && budget.secondsLeft() === 0)) return false;
        if (!extend(column.classes, more, at, rank + 1, room - duration[job])) return false;
      }
      return true;
    };
    if (!extend([], [], 0, 0, capacity)) return undefined;
  }
  return { classes, groups, columns };
}

function orders(fitting: Fitting, knapsacks: readonly KnapsackRelaxation[], budget: Budget): ColumnPool | undefined {
  const columns: Column[] = [];
  for (const [group, knapsack] of knapsacks.entries()) {
    const listed = listOrders(fitting.instance, knapsack, MOST_ORDERS - columns.length, budget);
    if (!listed) return undefined;
    for (const { jobs, cost } of listed)
      if (jobs.length > 0 && cost < Infinity) columns.push(columnOf(fitting, group, knapsack.shift, jobs, jobs));
  }
  return poolOfJobs(fitting, columns);
}

/** Every way to fill a shift that could be of use. It knows no rule across shifts. */
export function listColumns(fitting: Fitting, budget: Budget): ColumnPool | 'too many' | 'no time' {
  const { instance } = fitting;
  const knapsacks = knapsacksOf(instance);
  const pool =
    instance.usesOnly(PACKING_RULES) && knapsacks.every(({ exact }) => exact)
      ? packings(fitting, knapsacks, budget)
      : orders(fitting, knapsacks, budget);
  if (!pool) return budget.secondsLeft() > 0 ? 'too many' : 'no time';
  if (pool.columns.length <= FEW_COLUMNS) for (const column of pool.columns) [column.cost, column.risk] = [0, 0];
  return pool;
}
