/** Staffing by brute force, from the tables' own records: every list, every vertex of the days, and the work by augmenting paths. */
import { shift } from '../../../../model/testing/tables.ts';
import { Random } from '../../../core/random.ts';
import { clock } from '../../../testing/projects.ts';

export function randomStaffing(seed: number, jobCount = 4, workerCount = 3) {
  const random = new Random(seed);
  const between = (low: number, high: number) => low + random.below(high - low + 1);
  const maybe = <Value>(chance: number, value: Value) => (random.fraction() < chance ? value : undefined);
  const dates = ['2027-03-01', '2027-03-02'].slice(0, between(1, 2));
  const workers = Array.from({ length: workerCount }, (_, at) => ({
    name: `W${at}`,
    skills: random.pick(['gas', 'power', 'gas;power', 'gas;power']),
    overtime_cost: random.pick([0, 24, 36, 60, 200]),
  }));
  const shifts = workers.flatMap(({ name }) =>
    dates
      .filter((_, day) => day === 0 || maybe(0.6, true))
      .map((date) => {
        const [minutes, pause] = [15 * between(7, 14), maybe(0.3, 20)];
        const rest = {
          date,
          overtime_limit: random.pick([0, 30, 45]),
          callout: maybe(0.45, between(10, 90)) ?? 0,
          booked: maybe(0.1, 'yes'),
          regular: minutes - (pause ?? 0),
        };
        return { ...shift(name, '8:00', clock(480 + minutes)), ...rest, break_start: pause && '9:00', break_end: pause && '9:20' };
      }),
  );
  const jobs = Array.from({ length: jobCount }, (_, at) => {
    const [duration, date] = [maybe(0.95, between(20, 80)) ?? 0, maybe(0.5, random.pick(dates))];
    return {
      name: `J${at}`,
      duration,
      max_duration: duration + (maybe(0.9, 10 * between(1, 8)) ?? 0),
      skills: random.pick(['', '', 'gas', 'power']),
      date,
      latest: maybe(0.3, '12:00'),
      worker: maybe(0.08, random.pick(workers).name),
    };
  });
  const measures = [0, 1, 2].flatMap((at) => {
    const job = random.pick(jobs);
    const subject = maybe(0.5, { subject: job.name, max_duration: job.duration + between(0, 40) }) ?? {
      subject: random.pick(workers).name,
      max_duration: undefined,
    };
    return maybe(0.8, { name: `M${at}`, cost: between(0, 25), ...subject }) ?? [];
  });
  const sensors = [0, 1].flatMap(
    (at) =>
      maybe(0.7, {
        name: `S${at}`,
        jobs: `${random.pick(jobs).name};${random.pick(jobs).name}`,
        reads: 'duration',
        accuracy: random.pick([0.5, 0.75, 0.9, 1]),
        cost: between(1, 20),
      }) ?? [],
  );
  const settings = {
    overrun_minutes: maybe(0.5, between(0, 150)),
    overrun_jobs: maybe(0.6, between(0, 9) / 2),
    absences: random.pick([0, 0, 0.5, 1, 1, 2]),
    agency_cost: maybe(0.7, 150),
  };
  return { workers, shifts, jobs, measures, sensors, settings };
}

type Case = ReturnType<typeof randomStaffing>;
type Item = Case['shifts' | 'measures' | 'sensors'][number];

function subsets<Member>(members: readonly Member[]): Member[][] {
  return members.reduce<Member[][]>((all, member) => all.flatMap((subset) => [subset, [...subset, member]]), [[]]);
}

/** Points of { z in [0, 1]ⁿ : Σ z ≤ count, Σ w z ≤ total } that include every vertex. */
function corners(widths: number[], count: number, total: number): number[][] {
  const all = [...widths.keys()].filter((at) => widths[at] > 0);
  return subsets(all).flatMap((full) => {
    const [jobsLeft, minutesLeft] = [count - full.length, total - full.reduce((spent, at) => spent + widths[at], 0)];
    const rest = all.filter((at) => !full.includes(at));
    const parts = [
      {},
      ...rest.map((a) => ({ [a]: Math.min(jobsLeft, minutesLeft / widths[a]) })),
      ...rest.flatMap((a) =>
        rest
          .filter((b) => widths[b] > widths[a])
          .map((b) => {
            const share = (minutesLeft - jobsLeft * widths[a]) / (widths[b] - widths[a]);
            return { [a]: jobsLeft - share, [b]: share };
          }),
      ),
    ] as Record<number, number>[];
    return jobsLeft < 0 || minutesLeft < 0
      ? []
      : parts
          .map((part) => widths.map((_, at) => part[at] ?? Number(full.includes(at))))
          .filter((z) => z.every((share) => share >= 0 && share <= 1));
  });
}

/** Supplies in rising order of price each take all the work that they can, moving others' work where that helps. */
function dayCost(needs: number[], supplies: { can: boolean[]; minutes: number; rate: number }[], agency: number): number {
  const left = [...needs];
  const given = supplies.map(() => needs.map(() => 0));
  function push(supply: number, most: number, seen: Set<number>): number {
    seen.add(supply);
    for (const job of needs.keys()) {
      if (!supplies[supply].can[job]) continue;
      let moved = Math.min(most, left[job]);
      left[job] -= moved;
      for (let other = 0; moved < 1e-9 && other < supplies.length; other++) {
        if (seen.has(other) || given[other][job] < 1e-9) continue;
        moved = push(other, Math.min(most, given[other][job]), seen);
        given[other][job] -= moved;
      }
      given[supply][job] += moved;
      if (moved >= 1e-9) return moved;
    }
    return 0;
  }
  let cost = 0;
  for (const [supply, { minutes, rate }] of [...supplies.entries()]
    .filter(([, own]) => own.rate <= agency)
    .sort((a, b) => a[1].rate - b[1].rate)) {
    for (let room = minutes, moved = 1; room > 1e-9 && moved > 0; room -= moved) cost += rate * (moved = push(supply, room, new Set()));
  }
  const undone = left.reduce((total, minutes) => total + minutes, 0);
  return undone > 1e-6 ? cost + agency * undone : cost;
}

/** The worst total cost of a list, or anything from `enough` up. */
export function costOfList({ workers, shifts, jobs, measures, sensors, settings }: Case, list: readonly Item[], enough = Infinity): number {
  const there = shifts.filter((own) => own.callout === 0 || own.booked || list.includes(own));
  const [caps, surveys] = [measures.filter((own) => list.includes(own)), sensors.filter((own) => list.includes(own))];
  const spend = [...there.map(({ callout }) => callout), ...[...caps, ...surveys].map(({ cost }) => cost)].reduce(
    (total, cost) => total + cost,
    0,
  );
  const widths = jobs.map(
    ({ name, duration, max_duration: longest }) =>
      (Math.min(longest, ...caps.filter(({ subject }) => subject === name).map((cap) => cap.max_duration!)) - duration) *
      Math.sqrt(1 - Math.max(0, ...surveys.filter((survey) => survey.jobs.split(';').includes(name)).map(({ accuracy }) => accuracy))),
  );
  const { overrun_jobs: count = settings.overrun_minutes === undefined ? 0 : Infinity, overrun_minutes: total = Infinity } = settings;
  const overruns = corners(widths, count, total);
  let worst = spend;
  for (const lost of corners(
    workers.map(({ name }) => Number(!caps.some(({ subject }) => subject === name))),
    settings.absences,
    Infinity,
  )) {
    const supplies = there.flatMap((own) => {
      const at = workers.findIndex(({ name }) => name === own.worker);
      const can = jobs.map(
        (job) =>
          workers[at].skills.includes(job.skills) && (job.date ?? own.date) === own.date && (job.worker ?? own.worker) === own.worker,
      );
      return [
        { can, minutes: own.regular * (1 - lost[at]), rate: 0 },
        { can, minutes: own.overtime_limit * (1 - lost[at]), rate: workers[at].overtime_cost / 60 },
      ];
    });
    for (const shares of overruns) {
      if (worst >= enough) return worst;
      worst = Math.max(
        worst,
        spend +
          dayCost(
            jobs.map(({ duration }, job) => duration + shares[job] * widths[job]),
            supplies,
            (settings.agency_cost ?? Infinity) / 60,
          ),
      );
    }
  }
  return worst;
}

export function leastCost(tables: Case): number {
  const items: Item[] = [...tables.shifts.filter(({ callout, booked }) => callout > 0 && !booked), ...tables.measures, ...tables.sensors];
  return subsets(items).reduce((least, list) => Math.min(least, costOfList(tables, list, least)), Infinity);
}
