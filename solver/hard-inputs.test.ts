/** Inputs that have tripped up other planners, put to each question that makes plans. */
import { describe, expect, test } from 'vitest';
import type { Plan } from '../model/answer.ts';
import { SCENARIO_GOALS } from '../model/outlook.ts';
import { shift } from '../model/testing/tables.ts';
import { answerTo } from './testing/projects.ts';

const jobsOf = (plan: Plan, worker: string) => plan.shifts.filter((planned) => planned.worker === worker).flatMap((planned) => planned.jobs);
const many = (count: number, job: object) => Array.from({ length: count }, (_, at) => ({ name: `J${at + 1}`, ...job }));
const sensorsOn = (...jobs: string[]) => jobs.map((job) => ({ name: `On ${job}`, jobs: job }));

describe.each(['plan', 'sensors'] as const)('%s', (kind) => {
  test('a job that only an idle worker can do is placed, with no time to search', async () => {
    const answer = await answerTo({
      workers: [{ name: 'Ana', skills: 'gas' }, { name: 'Ben', skills: 'gas' }, { name: 'Cy', skills: 'roofs' }],
      shifts: ['Ana', 'Ben', 'Cy'].map((worker) => shift(worker)),
      jobs: [...many(30, { duration: 60, value: 100, min_value: 40, skills: 'gas' }), { name: 'J31', duration: 60, value: 5, skills: 'roofs' }],
      sensors: sensorsOn('J1'),
    }, { kind }, 0);
    expect(answer.plans).not.toEqual([]);
    for (const plan of answer.plans) expect(jobsOf(plan, 'Cy').map(({ name }) => name)).toEqual(['J31']);
  });

  test('a job due early goes before a pinned one, which never moves', async () => {
    const answer = await answerTo({
      workers: [{ name: 'Ana', skills: 'gas' }, { name: 'Ben' }],
      shifts: [shift('Ana', '08:00', '14:00'), shift('Ben', '08:00', '10:00')],
      jobs: [
        { name: 'J', duration: 60, required: 'yes', worker: 'Ana', start: '11:00' },
        { name: 'Early', duration: 60, required: 'yes', skills: 'gas', latest: '10:00' },
        ...many(4, { duration: 120, value: 100, min_value: 0 }),
      ],
      sensors: sensorsOn('J1', 'J2', 'J3'),
      settings: { sensor_budget: 3 },
    }, { kind });
    expect(answer.plans.length).toBeGreaterThan(kind === 'sensors' ? 1 : 0);
    for (const plan of answer.plans) {
      const fixed = jobsOf(plan, 'Ana').filter(({ required }) => required);
      expect(fixed.map(({ name, start }) => [name, start.slice(11, 16)])).toEqual([['Early', '08:00'], ['J', '11:00']]);
    }
  });

  test('every job pinned, no jobs and no shifts each get an answer or a plain message', async () => {
    const pinned = ['09:00', '11:00'].map((start) => ({ name: `At ${start}`, duration: 60, value: 50, min_value: 20, required: 'yes', worker: 'Ana', start }));
    const allPinned = await answerTo({ shifts: [shift('Ana')], jobs: pinned, sensors: sensorsOn('At 09:00') }, { kind });
    expect(allPinned).toMatchObject({ status: 'optimal', value: 70 });
    expect(jobsOf(allPinned.plans[0], 'Ana').map(({ start }) => start.slice(11, 16))).toEqual(['09:00', '11:00']);

    const noJobs = await answerTo({ shifts: [shift('Ana')], jobs: [] }, { kind });
    expect(noJobs.value).toBe(0);
    expect(noJobs.warnings).toContain('There are no jobs to plan.');

    const noShifts = await answerTo({ shifts: [], jobs: [{ name: 'Wash', duration: 5 }] }, { kind });
    expect(noShifts.status).toBe(kind === 'plan' ? 'short' : 'infeasible');
    expect(noShifts.message).toContain('Wash');
    expect(noShifts.warnings).toContain('There are no shifts, so nobody can work.');
  });

  // Three hours hold three jobs, or two that both overrun.
  const uncertain = { duration: 60, max_duration: 90, value: 100, min_value: 30 };
  test.each([
    ['no uncertainty at all', { duration: 60, value: 100 }, {}, 300],
    ['limits of 0', uncertain, { overruns_per_shift: 0, drops: 0, drop_total: 0 }, 300],
    ['limits above the number of jobs', uncertain, { overruns_per_shift: 50, drops: 50, sensor_budget: 50 }, 60],
  ])('%s gets a proven answer, to which sensors add nothing', async (_, job, settings, value) => {
    const answer = await answerTo({ shifts: [shift('Ana', '08:00', '11:00')], jobs: many(4, job), sensors: sensorsOn('J1', 'J2'), settings }, { kind });
    expect(answer).toMatchObject({ status: 'optimal', value, sensors: [] });
    if (kind === 'sensors') expect(answer.sensing?.blind).toBe(value);
  });
});

describe.each([{ kind: 'caution' }, ...SCENARIO_GOALS.map((goal) => ({ kind: 'scenarios', goal }) as const)] as const)('%j', (question) => {
  test('no jobs, no shifts and no uncertainty each get an answer or a plain message', async () => {
    expect(await answerTo({ shifts: [shift('Ana')], jobs: [] }, question)).toMatchObject({ status: 'optimal', value: 0 });
    expect((await answerTo({ shifts: [], jobs: [{ name: 'Wash', duration: 5 }] }, question)).message).toContain('Wash');
    const certain = await answerTo({ shifts: [shift('Ana', '08:00', '11:00')], jobs: many(4, { duration: 60, value: 100 }) }, question);
    expect(certain).toMatchObject({ status: 'optimal', value: 'goal' in question && question.goal === 'regret' ? 0 : 300 });
  });

  test('a pinned job never moves', async () => {
    const jobs = [{ name: 'J', duration: 60, required: 'yes', worker: 'Ana', start: '11:00' }, ...many(4, { duration: 120, value: 100 })];
    const { plans } = await answerTo({ shifts: [shift('Ana'), shift('Ben')], jobs, scenarios: [{ scenario: 'Ill', probability: 0.5, subject: 'Ana', change: 'absent' }] }, question);
    expect(plans).not.toEqual([]);
    for (const plan of plans) expect(jobsOf(plan, 'Ana').find(({ name }) => name === 'J')?.start.slice(11, 16)).toBe('11:00');
  });
});

test('replanning an empty project gets an answer', async () => {
  expect(await answerTo({ shifts: [shift('Ana')], jobs: [] }, { kind: 'replan', plan: [[]] })).toMatchObject({ status: 'optimal', value: 0 });
});
