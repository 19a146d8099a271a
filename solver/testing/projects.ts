import fc from 'fast-check';
import type { Question } from '../../model/questions.ts';
import { projectOf, shift, type Tables } from '../../model/testing/tables.ts';
import { ask } from '../ask.ts';
import { Budget } from '../core/budget.ts';
import { Random } from '../core/random.ts';

export const clock = (minutes: number) => `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;

/** A project with a random mix of the model's features. */
export function randomTables(seed: number, jobCount: number, shiftCount: number): Tables {
  const random = new Random(seed);
  const between = (low: number, high: number) => low + random.below(high - low + 1);
  const maybe = <Value>(chance: number, value: Value) => (random.fraction() < chance ? value : undefined);
  const [travels, timed, uniform] = [0.6, 0.6, 0.4].map((chance) => random.fraction() < chance);
  const sites = ['A', 'B', 'C', 'D', 'E'].map((name) => ({ name, x: between(0, 15), y: between(0, 15) }));
  const site = (chance: number) => (travels ? maybe(chance, random.pick(sites).name) : undefined);
  const hours = () => {
    const [start, pause] = [480 + 30 * between(0, 2), maybe(0.4, 570 + 10 * between(0, 4))];
    return {
      start: clock(start),
      end: clock(start + 10 * between(16, 26)),
      overtime_limit: maybe(0.6, 45),
      callout: maybe(0.4, between(5, 60)),
      booked: maybe(0.15, 'yes'),
      break_start: pause && clock(pause),
      break_end: pause && clock(pause + 20),
    };
  };
  const traits = () => ({ skills: maybe(0.6, 'gas'), overtime_cost: maybe(0.7, between(10, 120)), base: site(0.9) });
  const [sameHours, sameTraits] = [hours(), traits()];
  const workers = Array.from({ length: shiftCount }, (_, at) => ({ name: `W${at}`, ...(uniform ? sameTraits : traits()) }));
  const jobs = Array.from({ length: jobCount }, (_, at) => {
    const [duration, value, opens] = [between(0, 12) === 0 ? 0 : between(15, 90), between(0, 100), 480 + 10 * between(0, 18)];
    const window = random.pick([
      { earliest: clock(opens) },
      { latest: clock(opens + 90) },
      { earliest: clock(opens), latest: clock(opens + 130) },
      { start: clock(opens) },
    ]);
    return {
      name: `J${at}`,
      duration,
      max_duration: duration + (maybe(0.7, between(1, 45)) ?? 0),
      value,
      min_value: maybe(0.7, between(0, value)),
      required: maybe(0.2, 'yes') ?? 'no',
      skills: maybe(0.2, 'gas'),
      site: site(0.85),
      worker: maybe(0.08, random.pick(workers).name),
      ...(timed && maybe(0.5, { date: '2027-03-01', ...window })),
    };
  });
  const dropTotal = maybe(0.3, between(10, 120));
  return {
    workers,
    jobs,
    sites,
    shifts: workers.map(({ name }) => shift(name, '', '', uniform ? sameHours : hours())),
    travel:
      maybe(0.4, [
        { from: 'A', to: 'B', minutes: between(0, 120) },
        { from: 'C', to: 'A', minutes: between(0, 5) },
        { from: 'A', to: 'C', minutes: between(0, 90) },
      ]) ?? [],
    sensors: jobs.slice(0, 4).map(({ name }, at) => ({
      name: `S${at}`,
      jobs: [name, maybe(0.3, random.pick(jobs).name)].filter(Boolean).join(';'),
      cost: between(1, 2),
    })),
    settings: {
      overruns_per_shift: between(0, 2),
      drops: maybe(0.8, between(0, 6) / 2),
      drop_total: dropTotal,
      travel_cost: maybe(0.6, 30),
      sensor_budget: between(1, 4),
    },
  };
}

export const smallTables = (mostJobs = 6, mostShifts = 3) =>
  fc
    .tuple(fc.noBias(fc.nat()), fc.noBias(fc.integer({ min: 1, max: mostJobs })), fc.integer({ min: 1, max: mostShifts }))
    .map((sizes) => randomTables(...sizes));

/** Asks within a number of steps, so that no test depends on the machine's speed. */
export const answerTo = (tables: Tables, question: Question = { kind: 'plan' }, iterations = 20_000, allowShort = false) =>
  ask(projectOf(tables), question, { budget: Budget.ofSeconds(100, iterations), allowShort });

/** Short jobs at sites of their own, so that routes are long. A quarter of them have windows. */
export function roundTables(seed: number, jobCount: number, shiftCount: number): Tables {
  const random = new Random(seed);
  const sites = Array.from({ length: jobCount + 1 }, (_, at) => ({ name: `S${at}`, x: random.below(60) / 10, y: random.below(60) / 10 }));
  const workers = Array.from({ length: shiftCount }, (_, at) => ({ name: `W${at}`, base: 'S0', overtime_cost: 30 * random.below(2) }));
  return {
    sites,
    workers,
    shifts: workers.map(({ name }) => shift(name, '08:00', '12:00', { overtime_limit: 300, capacity: 130 })),
    jobs: sites.slice(1).map(({ name }) => {
      const opens = 480 + 10 * random.below(36);
      const window = random.fraction() < 0.25 && { date: '2027-03-01', earliest: clock(opens), latest: clock(opens + 120) };
      return { name, site: name, duration: 2, max_duration: 2 + random.below(9), load: 1 + random.below(4), ...window };
    }),
    settings: { travel_cost: 60, overruns_per_shift: random.below(3) },
  };
}
