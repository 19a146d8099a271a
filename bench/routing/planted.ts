import { Random } from '../../solver/core/random.ts';
import { range } from '../../solver/core/numbers.ts';
import { saved, settings } from '../instances.ts';
import { headroom } from '../product.ts';
import { type Bench, figure, met, type ReportRow } from '../suite.ts';

const SKILLS = ['gas', 'water', 'power', 'lifts'];
const JOBS_PER_WORKER = 10;
/** In minutes: the planted plan's wait before each job, and what is left of each shift. */
const MOST_IDLE = 6;
const SPARE_AT_END = 10;
const KM_PER_HOUR = 40;
const DEPOT = { name: 'Depot', x: 12, y: 12 };

const clock = (minutes: number): string => `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;

/** A day built around a plan: each worker's round is drawn first, and the windows and her shift are then fitted closely to it. */
function plantedDay(jobCount: number, random: Random): Parameters<typeof saved>[1] {
  const rounds = range(jobCount / JOBS_PER_WORKER).map((worker) => {
    const skills = [...new Set([random.pick(SKILLS), random.pick(SKILLS)])];
    let [time, here] = [480, DEPOT];
    const tripTo = (site: typeof DEPOT): number => (60 * Math.hypot(site.x - here.x, site.y - here.y)) / KM_PER_HOUR;
    const stops = range(JOBS_PER_WORKER).map((stop) => {
      const near = (centre: number): number => Math.round(10 * Math.min(24, Math.max(0, centre + 8 * (random.fraction() - 0.5)))) / 10;
      const site = { name: `S${worker}-${stop}`, x: near(here.x), y: near(here.y) };
      const [start, duration] = [time + tripTo(site) + MOST_IDLE * random.fraction(), 20 + random.below(40)];
      [time, here] = [start + duration, site];
      const window = { earliest: clock(Math.floor(start) - random.below(30)), latest: clock(Math.ceil(time) + random.below(30)) };
      return {
        site,
        job: { name: `J${worker}-${stop}`, duration, skills: random.pick(skills), site: site.name, date: '2027-03-01', ...window },
      };
    });
    return { name: `W${worker}`, skills, stops, end: Math.ceil(time + tripTo(DEPOT)) + SPARE_AT_END + random.below(MOST_IDLE) };
  });
  const stops = rounds.flatMap((round) => round.stops).map((stop) => ({ ...stop, lot: random.fraction() }));
  stops.sort((a, b) => a.lot - b.lot);
  return {
    workers: rounds.map(({ name, skills }) => ({ name, skills: skills.join(';'), base: DEPOT.name })),
    shifts: rounds.map(({ name, end }) => ({ worker: name, date: '2027-03-01', start: '8:00', end: clock(end) })),
    jobs: stops.map(({ job }) => job),
    sites: [DEPOT, ...stops.map(({ site }) => site)],
    settings: settings({ overruns_per_shift: 0, speed: KM_PER_HOUR, travel_cost: 20 }),
  };
}

/** Tight days on which every job is known to fit. */
export async function* planted({ wants, timeLimit, seed }: Bench): AsyncGenerator<ReportRow> {
  const cases = [...range(10).map((day) => ({ jobs: 40 * (day + 1), seconds: 10, share: 1 })), { jobs: 5000, seconds: 60, share: 0.999 }];
  for (const { jobs, seconds, share } of cases.filter((own) => wants(String(own.jobs)))) {
    const project = await saved(`planted-${jobs}`, plantedDay(jobs, new Random(jobs)));
    const run = headroom('plan', project, '--time-limit', timeLimit ?? seconds, '--seed', seed);
    const placed = jobs - run.plans[0].left.length;
    yield {
      jobs,
      placed,
      seconds: figure(run.seconds),
      MB: figure(run.megabytes, 0),
      target: `${100 * share}% placed: ${met(placed >= share * jobs)}`,
    };
  }
}
