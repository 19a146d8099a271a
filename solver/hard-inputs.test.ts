/** Inputs that have tripped up other planners, put to each question. */
import { describe, expect, test } from 'vitest';
import type { Plan } from '../model/plan.ts';
import { SCENARIO_GOALS } from '../model/outlook.ts';
import type { Question } from '../model/questions.ts';
import { shift, type Tables } from '../model/testing/tables.ts';
import { answerTo } from './testing/projects.ts';

const jobsOf = (plan: Plan, worker: string) =>
  plan.shifts.filter((planned) => planned.worker === worker).flatMap((planned) => planned.jobs);
const many = (count: number, job: object) => Array.from({ length: count }, (_, at) => ({ name: `J${at + 1}`, ...job }));
const sensorsOn = (...jobs: string[]) => jobs.map((job) => ({ name: `On ${job}`, jobs: job }));

const PLANNING: Record<string, Question> = {
  plan: { kind: 'plan' },
  sensors: { kind: 'sensors' },
  caution: { kind: 'caution' },
  ...Object.fromEntries(SCENARIO_GOALS.map((goal) => [`scenarios ${goal}`, { kind: 'scenarios', goal }])),
  'two fallbacks': { kind: 'fallbacks', plans: 2 },
  'any fallbacks': { kind: 'fallbacks', plans: 'any' },
  'fallbacks against scenarios': { kind: 'fallbacks', against: 'scenarios' },
  'fallbacks against disruptions': { kind: 'fallbacks', against: 'disruptions' },
  booking: { kind: 'booking', options: {} },
  'booking with two plans': { kind: 'booking', options: { plans: 2 } },
  risk: { kind: 'risk', level: 0.05 },
  priorities: { kind: 'priorities', basis: '', wanted: 3, criterion: 'regret', tolerance: 1, replies: [] },
};

describe.each(Object.entries(PLANNING))('%s', (name, question) => {
  const history = Array.from({ length: 8 }, () => ({ kind: 'routine', duration: 60 }));
  const asked = (tables: Tables, steps = 4000) => answerTo({ history, ...tables }, question, steps);
  /** Regret is measured from the best plan, not from nothing. */
  const worth = (value: number) => (name === 'scenarios regret' ? 0 : value);

  test('a job that only an idle worker can do is placed, with no time to search', async () => {
    const { plans } = await asked(
      {
        workers: [
          { name: 'Ana', skills: 'gas' },
          { name: 'Ben', skills: 'gas' },
          { name: 'Cy', skills: 'roofs' },
        ],
        shifts: ['Ana', 'Ben', 'Cy'].map((worker) => shift(worker)),
        jobs: [
          ...many(30, { duration: 60, value: 100, min_value: 40, skills: 'gas' }),
          { name: 'J31', duration: 60, value: 5, skills: 'roofs' },
        ],
        sensors: sensorsOn('J1'),
      },
      0,
    );
    expect(plans).not.toEqual([]);
    for (const plan of plans) expect(jobsOf(plan, 'Cy').map((job) => job.name)).toEqual(['J31']);
  });

  test('a job due early goes before a pinned one, which never moves', async () => {
    const { plans } = await asked({
      workers: [{ name: 'Ana', skills: 'gas' }, { name: 'Ben' }],
      shifts: [shift('Ana', '08:00', '14:00'), shift('Ben', '08:00', '10:00')],
      jobs: [
        { name: 'J', duration: 60, required: 'yes', worker: 'Ana', start: '11:00' },
        { name: 'Early', duration: 60, required: 'yes', skills: 'gas', latest: '10:00' },
        ...many(4, { duration: 120, value: 100, min_value: 0 }),
      ],
      scenarios: [{ scenario: 'Ill', probability: 0.5, subject: 'Ben', change: 'absent' }],
      sensors: sensorsOn('J1', 'J2', 'J3'),
      settings: { sensor_budget: 3 },
    });
    expect(plans.length).toBeGreaterThan(['sensors', 'any fallbacks'].includes(name) ? 1 : 0);
    for (const plan of plans) {
      const fixed = jobsOf(plan, 'Ana').filter(({ required }) => required);
      expect(fixed.map((job) => [job.name, job.start.slice(11, 16)])).toEqual([
        ['Early', '08:00'],
        ['J', '11:00'],
      ]);
    }
  });

  test('two pins that clash are named, with their worker', async () => {
    const clashing = [
      ['P', '09:00'],
      ['Q', '09:30'],
    ].map(([job, start]) => ({ name: job, duration: 60, worker: 'Ana', start }));
    const { message } = await asked({ shifts: [shift('Ana'), shift('Ben')], jobs: [...many(6, { duration: 10, value: 5 }), ...clashing] });
    for (const word of [/\bP\b/, /\bQ\b/, /Ana/]) expect(message).toMatch(word);
  });

  test('like workers share the work evenly', async () => {
    const { plans } = await asked({ shifts: ['Ana', 'Ben', 'Cy'].map((worker) => shift(worker)), jobs: many(9, { duration: 60 }) });
    expect(plans[0].shifts.map(({ jobs }) => jobs.length)).toEqual([3, 3, 3]);
  });

  test('every job pinned, no jobs and no shifts each get an answer or a plain message', async () => {
    const pinned = ['09:00', '11:00'].map((start) => ({
      name: `At ${start}`,
      duration: 60,
      value: 50,
      required: 'yes',
      worker: 'Ana',
      start,
    }));
    const allPinned = await asked({ shifts: [shift('Ana')], jobs: pinned, sensors: sensorsOn('At 09:00') });
    expect(allPinned.value).toBe(worth(100));
    expect(jobsOf(allPinned.plans[0], 'Ana').map(({ start }) => start.slice(11, 16))).toEqual(['09:00', '11:00']);

    const noJobs = await asked({ shifts: [shift('Ana')], jobs: [] });
    expect(noJobs.value).toBe(0);
    expect(noJobs.warnings).toContain('There are no jobs to plan.');

    const noShifts = await asked({ shifts: [], jobs: [{ name: 'Wash', duration: 5 }] });
    expect(noShifts.status).toBe(['plan', 'caution', 'risk'].includes(name) ? 'short' : 'infeasible');
    expect(noShifts.message).toContain('Wash');
  });

  // Three hours hold three jobs, or two that both overrun.
  const uncertain = { duration: 60, max_duration: 90, value: 100, min_value: 30 };
  const hours = [shift('Ana', '08:00', '11:00')];
  test.each([
    ['no uncertainty at all', { duration: 60, value: 100 }, {}],
    ['limits of 0', uncertain, { overruns_per_shift: 0, drops: 0, drop_total: 0 }],
  ])('%s gets the plain optimum, to which sensors add nothing', async (_, job, settings) => {
    const answer = await asked({ shifts: hours, jobs: many(4, { ...job, kind: 'routine' }), sensors: sensorsOn('J1', 'J2'), settings });
    expect(answer).toMatchObject({ value: worth(300), sensors: [] });
    if (name !== 'risk') expect(answer.status).toBe('optimal');
  });

  test('limits above the number of jobs get an answer', async () => {
    const settings = { overruns_per_shift: 50, drops: 50, sensor_budget: 50 };
    const answer = await asked({
      shifts: hours,
      jobs: many(4, { ...uncertain, kind: 'routine' }),
      sensors: sensorsOn('J1', 'J2'),
      settings,
    });
    // Risk replaces the overruns, and neither scenarios nor disruptions let values fall.
    expect(answer).toMatchObject({ value: name === 'risk' ? 90 : /scenarios|disruptions/.test(name) ? worth(200) : 60, sensors: [] });
  });
});

describe.each<[string, Question]>([
  ['staffing', { kind: 'staffing' }],
  ['a headcount', { kind: 'booking', options: { need: 0 } }],
  ['replan', { kind: 'replan', plan: [[]] }],
  ['stress', { kind: 'stress', plan: [[]], days: 10 }],
])('%s', (_, question) => {
  test.each([
    ['no jobs', [], {}],
    ['limits of 0', many(2, { duration: 60, max_duration: 90, required: 'no' }), { overruns_per_shift: 0, overrun_jobs: 0, drops: 0 }],
    [
      'limits above the number of jobs',
      many(2, { duration: 60, max_duration: 90, required: 'no' }),
      { overruns_per_shift: 50, overrun_jobs: 50, drops: 50 },
    ],
  ])('%s gets an answer', async (_, jobs, settings) => {
    expect((await answerTo({ shifts: [shift('Ana')], jobs, settings }, question)).value).toBeCloseTo(0);
  });
});
