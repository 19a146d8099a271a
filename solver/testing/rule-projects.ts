/** Random projects in which each rule can be switched on, alone or with others. */
import fc from 'fast-check';
import type { Tables } from '../../model/testing/tables.ts';
import { Random } from '../core/random.ts';
import { clock, randomTables } from './projects.ts';

type Row = Record<string, string | number | undefined>;
type Draft = Record<'workers' | 'shifts' | 'jobs' | 'sites' | 'travel' | 'links' | 'resources', Row[]> & { settings: Row };

class Dice extends Random {
  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  maybe<Value>(chance: number, value: Value): Value | undefined {
    return this.fraction() < chance ? value : undefined;
  }

  /** At least one of the rows. */
  some(rows: readonly Row[], chance: number): Row[] {
    const certain = this.below(rows.length);
    return rows.filter((_, at) => this.fraction() < chance || at === certain);
  }
}

const [MONDAY, TUESDAY, NEXT_MONDAY] = ['2027-03-01', '2027-03-02', '2027-03-08'];
const minutesOf = (time: Row[string]): number =>
  String(time)
    .split(':')
    .reduce((minutes, part) => 60 * minutes + Number(part), 0);
const isUntimed = (job: Row): boolean => job.earliest === undefined && job.latest === undefined && job.start === undefined;
const hasSites = ({ jobs }: Draft): boolean => jobs.some((job) => job.site);

/** Gives the last shift to the first shift's worker, on another date or later on the same one. */
function secondShift({ shifts }: Draft, dice: Dice, date: string): void {
  const [first, last] = [shifts[0], shifts[shifts.length - 1]];
  if (last.worker === first.worker) return;
  Object.assign(last, { worker: first.worker, date });
  if (date !== first.date) return;
  const delay = minutesOf(first.end) + 10 * dice.between(0, 3) - minutesOf(last.start);
  for (const column of ['start', 'end', 'break_start', 'break_end'])
    if (last[column]) last[column] = clock(minutesOf(last[column]) + delay);
  first.overtime_limit = 45;
}

function addSites(draft: Draft, dice: Dice): void {
  if (hasSites(draft)) return;
  for (const job of draft.jobs) job.site = dice.pick(draft.sites).name;
  for (const worker of draft.workers) worker.base = 'A';
}

/** In the order in which they are applied: first what shapes the shifts. */
const FEATURES = {
  split: (draft, dice) => secondShift(draft, dice, MONDAY),
  days(draft, dice) {
    secondShift(draft, dice, dice.pick([TUESDAY, TUESDAY, NEXT_MONDAY]));
    const dates = draft.shifts.map(({ date }) => date);
    for (const job of draft.jobs) job.date = dice.maybe(0.6, dice.pick(dates));
  },
  rest(draft, dice) {
    secondShift(draft, dice, TUESDAY);
    draft.workers[0].min_rest = 10 * dice.between(115, 135);
  },
  hours(draft, dice) {
    if (dice.maybe(0.7, true)) secondShift(draft, dice, dice.pick([TUESDAY, TUESDAY, NEXT_MONDAY]));
    for (const worker of [draft.workers[0], ...dice.some(draft.workers, 0.5)]) worker.max_hours = dice.between(3, 16) / 4;
  },
  magnitudes({ jobs }, dice) {
    for (const job of dice.some(jobs, 0.4)) {
      const scale = dice.pick([1e-3, 1e3, 1e6]);
      for (const column of ['value', 'min_value']) if (job[column] !== undefined) job[column] = Number(job[column]) * scale;
    }
  },
  never({ jobs, sites, workers }, dice) {
    for (const row of [...dice.some(jobs, 0.4), ...dice.some(sites, 0.1)]) row.never = dice.pick(workers).name;
    for (const job of jobs) job.worker = undefined;
  },
  prefer({ jobs, sites, workers, settings }, dice) {
    for (const row of [...dice.some(jobs, 0.5), ...dice.some(sites, 0.2)]) row.prefer = dice.pick(workers).name;
    settings.preference_cost = dice.between(5, 50);
  },
  skills(draft, dice) {
    addSites(draft, dice);
    for (const row of [...dice.some(draft.sites, 0.2), ...dice.some(draft.shifts, 0.4), ...dice.some(draft.jobs, 0.2)]) row.skills = 'key';
  },
  windows({ jobs }, dice) {
    for (const job of dice.some(jobs, 0.5)) {
      const [first, second] = [480 + 10 * dice.between(0, 6), 600 + 10 * dice.between(0, 8)];
      job.windows = [first, second].map((opens) => `${clock(opens)}-${clock(opens + 10 * dice.between(1, 5))}`).join(';');
      job.start = undefined;
    }
  },
  deadline(draft, dice) {
    draft.shifts[draft.shifts.length - 1].date = TUESDAY;
    for (const job of dice.some(draft.jobs, 0.5).filter(isUntimed))
      Object.assign(job, { date: dice.maybe(0.3, MONDAY), last_date: dice.pick([MONDAY, TUESDAY]) });
  },
  late({ jobs, settings }, dice) {
    for (const job of dice.some(jobs, 0.7))
      Object.assign(job, { due: clock(480 + 10 * dice.between(0, 12)), late_cost: dice.maybe(0.4, dice.between(0, 90)) });
    Object.assign(settings, { late_cost: dice.between(10, 60), worst_late_cost: dice.maybe(0.5, dice.between(10, 60)) });
  },
  loads({ jobs, workers, shifts }, dice) {
    for (const job of jobs) {
      job.load = dice.between(0, 8);
      job.max_load = dice.maybe(0.5, job.load + dice.between(1, 4));
    }
    for (const row of [...dice.some(workers, 0.7), ...dice.some(shifts, 0.2)]) row.capacity = dice.between(6, 16);
  },
  turnover({ workers }, dice) {
    for (const worker of dice.some(workers, 0.6)) worker.turnover = dice.between(5, 30);
  },
  walking(draft, dice) {
    addSites(draft, dice);
    for (const site of draft.sites) Object.assign(site, { x: Number(site.x) / 4, y: Number(site.y) / 4 });
    for (const worker of dice.some(draft.workers, 0.6)) worker.travel_by = dice.pick(['bike', 'foot']);
    draft.travel.push({ from: 'A', to: 'D', by: dice.pick(['bike', 'foot']), minutes: dice.between(1, 60) });
  },
  traffic(draft, dice) {
    addSites(draft, dice);
    const minutes = dice.between(5, 30);
    draft.travel.push({ from: 'B', to: 'E', minutes, max_minutes: minutes + dice.between(0, 50) });
    Object.assign(draft.settings, { travel_delay: dice.pick([0, 0.25, 0.5, 1]), overruns_per_shift: dice.between(1, 2) });
  },
  break({ shifts }, dice) {
    for (const shift of dice.some(shifts, 0.7)) {
      const [opens, minutes] = [minutesOf(shift.start) + 10 * dice.between(2, 7), dice.between(10, 30)];
      const span = { break_start: clock(opens), break_end: clock(opens + minutes + 10 * dice.between(0, 6)) };
      Object.assign(shift, { break_start: undefined, break_end: undefined, break_minutes: minutes }, dice.maybe(0.8, span));
    }
  },
  faces({ jobs, settings }, dice) {
    for (const job of jobs) job.client = dice.maybe(0.8, dice.pick(['Ash', 'Birch']));
    settings.new_face_cost = dice.between(10, 60);
  },
  priority({ jobs }, dice) {
    for (const job of dice.some(jobs, 0.6)) job.priority = dice.between(1, 3);
    for (const job of jobs) for (const column of ['duration', 'max_duration']) job[column] = Number(job[column]) + 30;
  },
  people({ jobs }, dice) {
    for (const job of dice.some(jobs, 0.25)) Object.assign(job, { people: 2, worker: undefined, skills: undefined });
  },
  links({ jobs, links }, dice) {
    for (const [at, job] of jobs.entries()) {
      if (at === 0 || (at > 1 && dice.fraction() < 0.6)) continue;
      const gap = dice.maybe(0.6, 10 * dice.between(0, 6));
      links.push({
        first: jobs[dice.below(at)].name,
        then: job.name,
        min_gap: gap,
        max_gap: dice.maybe(0.4, (gap ?? 0) + 10 * dice.between(0, 9)),
        from: dice.maybe(0.35, 'start'),
        same_worker: dice.maybe(0.3, dice.pick(['yes', 'no'])),
        needs: dice.maybe(0.4, dice.pick(['first', 'both'])),
      });
    }
  },
  resources({ jobs, resources }, dice) {
    resources.push({ name: 'Hoist', at_once: dice.maybe(0.2, 2) }, { name: 'Bed', per_day: dice.between(1, 2) });
    if (dice.maybe(0.3, true)) resources.push({ name: 'Bed', per_day: dice.between(0, 3), date: MONDAY });
    for (const job of dice.some(jobs, 0.6)) job.resources = dice.pick(['Hoist', 'Hoist', 'Hoist', 'Bed', 'Hoist;Bed']);
  },
  /** Last, as it names jobs anew. A repeating job stands for two, so the last job goes. */
  repeats(draft, dice) {
    const linked = draft.links.flatMap(({ first, then }) => [first, then]);
    const free = draft.jobs.filter(({ name, last_date }) => !linked.includes(name) && last_date === undefined);
    if (free.length < 2) return;
    draft.shifts[draft.shifts.length - 1].date = TUESDAY;
    Object.assign(free[0], { date: MONDAY, days: dice.pick(['daily', 'weekdays', 'Mon;Tue']), until: TUESDAY });
    draft.jobs = draft.jobs.filter((job) => job !== free[free.length - 1]);
  },
} satisfies Record<string, (draft: Draft, dice: Dice) => void>;

export type Feature = keyof typeof FEATURES;
export const ALL_FEATURES = Object.keys(FEATURES) as Feature[];
export const TIES: readonly Feature[] = ['people', 'links', 'resources'];

export function tablesWith(features: readonly Feature[], seed: number, jobCount: number, shiftCount: number): Tables {
  const dice = new Dice(seed ^ 0x5bd1e995);
  const draft = { links: [], resources: [], ...randomTables(seed, jobCount, shiftCount) } as unknown as Draft & { sensors: Row[] };
  for (const feature of ALL_FEATURES) if (features.includes(feature)) FEATURES[feature](draft, dice);
  const single = new Set(draft.jobs.filter(({ days }) => !days).map(({ name }) => name));
  draft.sensors = draft.sensors.filter(({ jobs }) =>
    String(jobs)
      .split(';')
      .every((name) => single.has(name)),
  );
  return Object.fromEntries(Object.entries(draft).filter(([, rows]) => !Array.isArray(rows) || rows.length > 0));
}

const sizes = (mostJobs: number, mostShifts: number): fc.Arbitrary<[number, number, number]> =>
  fc.tuple(fc.noBias(fc.nat()), fc.noBias(fc.integer({ min: 2, max: mostJobs })), fc.noBias(fc.integer({ min: 2, max: mostShifts })));

/** Small projects with all of these features. */
export const tablesHaving = (features: readonly Feature[], mostJobs = 5, mostShifts = 3): fc.Arbitrary<Tables> =>
  sizes(mostJobs, mostShifts).map((size) => tablesWith(features, ...size));

/** Small projects with one to four of these features. */
export const mixedTables = (among: readonly Feature[] = ALL_FEATURES, mostJobs = 5, mostShifts = 3): fc.Arbitrary<Tables> =>
  fc
    .tuple(fc.noBias(fc.shuffledSubarray([...among], { minLength: 1, maxLength: Math.min(4, among.length) })), sizes(mostJobs, mostShifts))
    .map(([features, size]) => tablesWith(features, ...size));
