import fc from 'fast-check';
import { expect, test } from 'vitest';
import { projectOf, shift, type Tables } from '../../../model/testing/tables.ts';
import { withReadings } from '../../../model/logs/readings.ts';
import { Random } from '../../core/random.ts';
import { range } from '../../core/numbers.ts';
import { answerTo } from '../../testing/projects.ts';
import { allPlans, assignmentOf, bestOf, guarantee, jobsIn, ROUNDING, subsets, total } from '../../testing/reference.ts';
import { ALL_FEATURES, mixedTables } from '../../testing/rule-projects.ts';
import { guaranteeSeeing } from '../../testing/sensor-reference.ts';

const FROM_LOGS = { kind: 'sensors', options: { fromLogs: true } } as const;
const dateOf = (day: number) => new Date(Date.UTC(2027, 0, 4 + day)).toISOString().slice(0, 10);
const logOf = (days: number, figures: Record<string, (day: number) => number | Record<string, number>>) =>
  range(days).flatMap((day) =>
    Object.entries(figures).map(([job, of]) => {
      const logged = of(day);
      return { job, date: dateOf(day), ...(typeof logged === 'number' ? { value: logged } : logged) };
    }),
  );
const hourLong = (...names: string[]) => names.map((name) => ({ name, duration: 60 }));
const planned = (answer) => answer.plans[0].shifts.flatMap(({ jobs }) => jobs.map(({ name }) => name)).sort();

// Sure is worth most on any day, so though it varies most, reading it changes nothing.
const ROUND: Tables = {
  shifts: [shift('Van', '08:00', '10:00')],
  jobs: hourLong('Sure', 'Steady', 'Fickle'),
  logs: logOf(8, { Sure: (day) => (day % 2 ? 500 : 900), Steady: () => 60, Fickle: (day) => (day % 2 ? 100 : 0) }),
};

test('it reads the job whose reading changes the plan, and states the gain and the time to pay back', async () => {
  const sensors = ['Sure', 'Fickle'].map((name) => ({ name, jobs: name, price: 3600, running_cost: 100 }));
  const answer = await answerTo({ ...ROUND, sensors }, FROM_LOGS);
  expect(answer).toMatchObject({ status: 'feasible', bound: null, sensors: ['Fickle'], expected: 780, expectedBlind: 760 });
  expect(answer.learning?.curve).toContainEqual({ budget: 1, chosen: 780, mostVariable: 760 });
  expect(answer.learning?.payback).toMatchObject({ yearlyGain: 7300, years: 0.5 });
});

test('a fitted sensor uses no budget, and none is bought that adds nothing', async () => {
  const sensors = [
    { name: 'Old', jobs: 'Fickle', bought: 'yes', cost: 5 },
    { name: 'New', jobs: 'Steady' },
  ];
  const answer = await answerTo({ ...ROUND, sensors }, FROM_LOGS);
  expect(answer).toMatchObject({ sensors: ['Old'], expected: 780 });
});

test('the estimate comes from days that the choice did not see', async () => {
  // Each job is high in one quarter of the log alone, which no other quarter shows.
  const names = ['A', 'B', 'C', 'D'];
  const logs = logOf(8, { Steady: () => 40, ...Object.fromEntries(names.map((name, at) => [name, (day) => (day >> 1 === at ? 100 : 0)])) });
  const answer = await answerTo({ shifts: [shift('Van', '08:00', '09:00')], jobs: hourLong('Steady', ...names), logs }, FROM_LOGS);
  expect(answer.sensors).toHaveLength(1);
  expect(answer).toMatchObject({ expected: 40, expectedBlind: 40 });
});

test('a reading speaks for a neighbour that moves with it, and not for one that does not', async () => {
  const random = new Random(3);
  const [crowds, others] = [0, 1].map(() => range(60).map(() => 100 * random.below(2)));
  const morning = (twin: number[]) =>
    answerTo(
      {
        shifts: [shift('Van', '08:00', '10:00')],
        jobs: hourLong('Read', 'Twin', 'Steady'),
        logs: logOf(60, { Read: (day) => crowds[day], Twin: (day) => twin[day], Steady: () => 70 }),
      },
      { kind: 'plan', fromLogs: true, readings: [{ job: 0, value: 100 }] },
    );
  expect(planned(await morning(crowds))).toEqual(['Read', 'Twin']);
  expect(planned(await morning(others))).toEqual(['Read', 'Steady']);
});

test('the weekday counts where the log bears it out', async () => {
  const logs = logOf(56, { Park: (day) => (day % 7 === 0 ? 200 : 10), Steady: () => 60 });
  const on = (date: string) =>
    answerTo(
      { shifts: [{ ...shift('Van', '08:00', '09:00'), date }], jobs: hourLong('Park', 'Steady'), logs },
      { kind: 'plan', fromLogs: true },
    );
  expect([planned(await on('2027-03-01')), planned(await on('2027-03-02'))]).toEqual([['Park'], ['Steady']]);
});

test('recent days count for more where the log shows that levels move', async () => {
  const logs = logOf(120, { Rising: (day) => day, Steady: () => 75 });
  const tables = { shifts: [shift('Van', '08:00', '09:00')], jobs: hourLong('Rising', 'Steady'), logs };
  expect(planned(await answerTo(tables, { kind: 'plan', fromLogs: true }))).toEqual(['Rising']);
});

test('readings set durations and loads, in a plain plan too', async () => {
  const tables = {
    workers: [{ name: 'Van', capacity: 100 }],
    shifts: [shift('Van', '08:00', '10:00')],
    jobs: [30, 20, 10].map((value, at) => ({ name: 'ABC'[at], duration: 60, value, load: 50 })),
  };
  expect(planned(await answerTo(tables, { kind: 'plan', readings: [{ job: 0, load: 101 }] }))).toEqual(['B', 'C']);
  const quick = [0, 1].map((job) => ({ job, duration: 30, load: 25 }));
  expect(planned(await answerTo(tables, { kind: 'plan', readings: quick }))).toEqual(['A', 'B', 'C']);
});

// The days of a repeating job share one log, which these references do not allow for.
const SINGLE_JOBS = ALL_FEATURES.filter((feature) => feature !== 'repeats');

const withLog = (tables: Tables, seed: number, days: number): Tables => {
  const random = new Random(seed);
  const names = (tables.jobs as { name: string }[]).map(({ name }) => name);
  return {
    ...tables,
    jobs: (tables.jobs as object[]).map((job) => ({ ...job, required: 'no', priority: '' })),
    sensors: names.map((name) => ({ name, jobs: name })),
    logs: logOf(days, Object.fromEntries(names.map((name) => [name, () => 40 * random.below(5)]))),
  };
};

test('under any rules, it chooses the sensors that enumeration finds best on the log, and keeps its guarantee', async () => {
  await fc.assert(
    fc.asyncProperty(
      mixedTables(
        SINGLE_JOBS.filter((feature) => feature !== 'people'),
        4,
        2,
      ),
      fc.nat(),
      async (drawn, seed) => {
        const tables = withLog(drawn, seed, 4);
        const project = projectOf(tables);
        fc.pre(project.settings.overrunMinutes === undefined && !project.settings.wholeDrops);
        const series = project.logs!.series.map(({ value }) => [...value!]);
        const bare = { ...project, jobs: project.jobs.map((job) => ({ ...job, value: 0, minValue: 0 })) };
        const plans = allPlans(project).map((plan) => ({ jobs: jobsIn(plan), net: guarantee(bare, plan) }));
        // A read job is known and the rest are at their means. Among plans that tie, any may be taken.
        const earned = (seen: number[], pick: (...amounts: number[]) => number) =>
          total(
            range(4).map((day) => {
              const worth = (known) =>
                plans.map(({ jobs, net }) => net + total(jobs.map((job) => (known(job) ? series[job][day] : total(series[job]) / 4))));
              const [expected, real] = [worth((job) => seen.includes(job)), worth(() => true)];
              return pick(...real.filter((_, at) => expected[at] >= Math.max(...expected) - 1e-6));
            }),
          );
        const answer = await answerTo(tables, FROM_LOGS, 50_000);
        const seen = answer.sensors.map((name) => project.jobs.findIndex((job) => job.name === name));
        const rivals = subsets(range(project.jobs.length), Math.floor(project.settings.sensorBudget));
        expect(earned(seen, Math.max)).toBeGreaterThanOrEqual(Math.max(...rivals.map((rival) => earned(rival, Math.min))) - 1e-6);
        expect(answer.value).toBeLessThanOrEqual(
          guaranteeSeeing(
            project,
            seen.filter((job) => project.jobs[job].value > project.jobs[job].minValue),
          ) + 1e-5,
        );
      },
    ),
    { numRuns: 15, seed: 1 },
  );
});

test('under any rules, the morning’s plan is the best at the expected figures, and its value is its true guarantee', async () => {
  await fc.assert(
    fc.asyncProperty(mixedTables(SINGLE_JOBS, 4, 2), fc.nat(), async (drawn, seed) => {
      const tables = withLog(drawn, seed, 4);
      const readings = [{ job: 0, duration: 20, load: 1 }];
      const project = withReadings(projectOf(tables), readings);
      const means = project.logs!.series.map(({ value }) => total([...value!]) / 4);
      const usual = { ...project, jobs: project.jobs.map((job, at) => ({ ...job, value: means[at], minValue: means[at] })) };
      const answer = await answerTo(tables, { kind: 'plan', fromLogs: true, readings });
      const plan = assignmentOf(project, answer.plans[0]);
      expect(answer.expected).toBeCloseTo(bestOf(usual).value, 4);
      expect(answer.value).toBeCloseTo(guarantee(project, plan, ROUNDING), 1);
    }),
    { numRuns: 25, seed: 1 },
  );
});
