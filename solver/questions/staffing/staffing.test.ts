import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { promiseOf, quality } from '../../../model/explain.ts';
import { sheetOf } from '../../../model/sheets.ts';
import { applyEdit } from '../../../model/editing/edits.ts';
import { applyingEdits } from '../../../model/staffing/apply.ts';
import { validResults } from '../../../model/staffing/results.ts';
import { STAFFING_METHODS, type Staffing, type StaffingQuestion } from '../../../model/staffing/types.ts';
import { projectOf, sheetsOf, shift, type Tables } from '../../../model/testing/tables.ts';
import { validProject } from '../../../model/validate/project.ts';
import { ask } from '../../ask.ts';
import { Budget } from '../../core/budget.ts';
import { answerTo } from '../../testing/projects.ts';
import { costOfList, leastCost, randomStaffing } from './testing/reference.ts';

const STEPS = 1e7;
const staff = (tables: Tables, question: StaffingQuestion = {}, steps = STEPS) =>
  answerTo(tables, { kind: 'staffing', ...question }, steps);
const rowsOf = ({ shifts, sensors, measures }: ReturnType<typeof randomStaffing>, { list }: Staffing) =>
  list.map(({ kind, index }) => (kind === 'shift' ? shifts : kind === 'survey' ? sensors : measures)[index]);

/** One four-hour shift, and a job that may take three hours or seven. The agency costs 1 a minute. */
const ONE_JOB = {
  shifts: [shift('Ana', '08:00', '12:00')],
  jobs: [{ name: 'Boiler', duration: 180, max_duration: 420 }],
  sensors: [{ name: 'Visit', jobs: 'Boiler', reads: 'duration', accuracy: 0.75, cost: 50 }],
  settings: { overrun_jobs: 1, agency_cost: 60 },
};

test('every method matches brute force, in the cost and in what is lost without each item', async () => {
  await fc.assert(
    fc.asyncProperty(fc.noBias(fc.nat()), async (seed) => {
      const tables = randomStaffing(seed);
      const least = leastCost(tables);
      for (const method of STAFFING_METHODS) {
        const { status, value, staffing } = await staff(tables, { method });
        expect(status).toBe(least === Infinity ? 'infeasible' : 'optimal');
        if (value === null) continue;
        expect(-value).toBeCloseTo(least, 4);
        const list = rowsOf(tables, staffing!);
        expect(costOfList(tables, list)).toBeCloseTo(least, 4);
        staffing!.list.forEach(({ paid, cost, lost }, at) => {
          if (!paid) expect(lost!.amount ?? Infinity).toBeCloseTo(costOfList(tables, list.toSpliced(at, 1)) + cost - least, 3);
        });
      }
    }),
    { seed: 9, numRuns: 10 },
  );
});

test('a search that is cut short still promises no more than its list can keep', async () => {
  for (const [seed, steps] of [
    [3, 250],
    [5, 600],
    [8, 1000],
  ]) {
    const tables = { ...randomStaffing(seed), settings: { overrun_minutes: 90, overrun_jobs: 2, absences: 1, agency_cost: 150 } };
    const { value, bound, staffing } = await staff(tables, {}, steps);
    const list = rowsOf(tables, staffing!);
    expect(-value!).toBeGreaterThanOrEqual(costOfList(tables, list) - 1e-6);
    expect(-(bound ?? Infinity)).toBeLessThanOrEqual(leastCost(tables) + 1e-6);
  }
});

test('prices that are all large, or very unlike, never give a false value or bound', async () => {
  for (const seed of [0, 22, 45, 72]) {
    const plain = randomStaffing(seed);
    const unit = (at: number) => (seed === 22 && at % 2 === 0 ? 1 : 1e7);
    const tables = {
      ...plain,
      shifts: plain.shifts.map((row, at) => ({ ...row, callout: row.callout * unit(at) })),
      workers: plain.workers.map((row, at) => ({ ...row, overtime_cost: row.overtime_cost * unit(at) })),
      sensors: plain.sensors.map((row, at) => ({ ...row, cost: row.cost * unit(at) })),
      measures: plain.measures.map((row, at) => ({ ...row, cost: row.cost * unit(at) })),
      settings: { ...plain.settings, agency_cost: 150 * unit(1) },
    };
    const least = leastCost(tables);
    for (const method of ['parametric', 'adaptive', 'benders'] as const) {
      const { status, value, bound, staffing } = await staff(tables, { method });
      expect(-value! / costOfList(tables, rowsOf(tables, staffing!))).toBeCloseTo(1, 5);
      expect(-(bound ?? Infinity)).toBeLessThanOrEqual(least * (1 + 1e-6));
      if (seed !== 22) expect(status).toBe('optimal');
    }
  }
});

test('hours enough is not called covered where no plan fits, and the rules left out are named', async () => {
  const jobs = ['A', 'B'].map((name) => ({ name, duration: 60, date: '2027-03-01', earliest: '09:00', latest: '10:00' }));
  const answer = await staff({ workers: [{ name: 'Ana', turnover: 5 }], shifts: [shift('Ana')], jobs });
  expect(answer.staffing).toMatchObject({ leftOut: ['turnover'], trial: { jobs: 2, left: [expect.any(String)], proven: true } });
  expect(answer.warnings[0]).toContain('No plan fits every job on these shifts');
  expect(promiseOf(answer)).toMatch(/not travel, appointments or turnover.*only 1 of 2 jobs/);
  expect(quality(answer)).not.toContain('Proven best');
  expect(promiseOf(await staff({ shifts: [shift('Ana'), shift('Ben')], jobs }))).toContain('one plan fits every job');
});

test.each([
  ['a barred worker', { never: 'Ana' }, ['Ben']],
  ['a skill that a shift adds', { skills: 'surgeon' }, ['Cy']],
  ['a skill that a site needs', { site: 'Theatre' }, ['Cy']],
  ['two people', { people: 2 }, ['Ana', 'Ben']],
])('it buys for %s', async (_, job, workers) => {
  const { booked } = await staff({
    sites: [{ name: 'Theatre', x: 0, y: 0, skills: 'surgeon' }],
    shifts: ['Ana', 'Ben', 'Cy'].map((name, at) => shift(name, '08:00', '12:00', { callout: 10 + at, skills: at === 2 ? 'surgeon' : '' })),
    jobs: [{ name: 'Lift', duration: 200, ...job }],
  });
  expect(booked.map(({ worker }) => worker)).toEqual(workers);
});

test('where cover is impossible and that is allowed, it lists what covers most, and says what is not covered', async () => {
  const project = projectOf({ shifts: [shift('Ana', '08:00', '12:00', { callout: 50 })], jobs: [{ name: 'Roof', duration: 300 }] });
  const answer = await ask(project, { kind: 'staffing' }, { budget: Budget.ofSeconds(100, STEPS), allowShort: true });
  // An hour of the five is not covered, and costs a fifth of a missed job.
  expect(answer).toMatchObject({ status: 'short', value: expect.closeTo(-250), booked: [{ worker: 'Ana' }] });
  expect(answer.staffing).toMatchObject({
    gaps: [{ needed: 300, available: 240 }],
    days: { worst: { agency: 0, uncovered: expect.closeTo(60) } },
  });
});

test('with no time to prove any list, nothing is claimed', async () => {
  const tables = { ...ONE_JOB, shifts: [shift('Ana'), shift('Ben')], settings: { overrun_jobs: 1, absences: 1 } };
  expect(await staff(tables, {}, 0)).toMatchObject({ status: 'unknown', value: null });
  expect((await staff(tables)).status).toBe('optimal');
});

test('impossible cover names the skill, the day and the absence', async () => {
  const { status, message, staffing } = await staff({
    workers: [{ name: 'Ana', skills: 'gas' }, { name: 'Ben', skills: 'gas' }, { name: 'Cy' }],
    shifts: [
      shift('Ana'),
      shift('Ben', '08:00', '10:00', { callout: 50 }),
      shift('Cy'),
      shift('Ben', '08:00', '16:00', { date: '2027-03-02' }),
    ],
    jobs: [
      { name: 'Boiler', duration: 200, skills: 'gas', date: '2027-03-01', latest: '12:00' },
      { name: 'Filing', duration: 60 },
    ],
    settings: { absences: 1 },
  });
  expect(status).toBe('infeasible');
  expect(staffing!.gaps).toEqual([
    { skills: ['gas'], days: ['Mon 1 Mar'], absent: [{ worker: 'Ana', share: 1 }], needed: 200, overrun: 0, available: 120 },
  ]);
  expect(message).toContain('If Ana is absent, gas work on Mon 1 Mar needs 3 h 20 min, and only 2 h can be had');
});

test('with no uncertainty, no jobs or no shifts it still answers', async () => {
  expect(await staff({ ...ONE_JOB, settings: {} })).toMatchObject({
    status: 'optimal',
    value: 0,
    warnings: [expect.stringContaining('leaves out Boiler'), expect.stringContaining('a usual day only')],
  });
  expect(await staff({ ...ONE_JOB, jobs: [], sensors: [] })).toMatchObject({ status: 'optimal', value: 0 });
  expect(await staff({ ...ONE_JOB, shifts: [] })).toMatchObject({ status: 'optimal', value: -350 });
  expect((await staff({ ...ONE_JOB, shifts: [], settings: {} })).message).toContain('nobody is there who can do it');
});

describe('a survey’s result', () => {
  const resultsOf = (...rows: Record<string, string>[]) => validResults(sheetOf(rows), projectOf(ONE_JOB));

  test('counts for its accuracy, and the usual duration for the rest', async () => {
    expect(await staff(ONE_JOB)).toMatchObject({ value: -110, sensors: ['Visit'] });
    const { value, staffing } = await staff(ONE_JOB, { results: resultsOf({ job: 'boiler', result: '4:20' }) });
    expect(staffing!.ranges).toMatchObject([{ duration: 240, maxDuration: 360 }]);
    expect(value).toBe(-170);
  });

  test('gets a warning where it is far from the usual duration', async () => {
    const warnings = async (result: string) => (await staff(ONE_JOB, { results: resultsOf({ job: 'Boiler', result }) })).warnings.join();
    expect(await warnings('4')).toContain('far from the usual duration for Boiler (4 min, usually 3 h)');
    expect(await warnings('4 h')).not.toContain('far from');
  });

  test('is refused with its row, column and remedy', () => {
    expect(() => resultsOf({ job: 'Boiler', result: 'long' })).toThrow(/readings, row 1, column result/);
    expect(() => resultsOf({ survey: 'Vist', job: 'Boiler', result: '90' })).toThrow(/Write “Visit”/);
    expect(() => resultsOf({ job: 'Boiler', result: '90' }, { job: 'Boiler', result: '95' })).toThrow(/two different results/);
  });
});

test('once a list is applied, staffing again buys nothing more and costs the same', async () => {
  const tables = {
    ...ONE_JOB,
    shifts: [{}, ...ONE_JOB.shifts, shift('Ben', '08:00', '08:15', { callout: 5 })],
    measures: [{ name: 'Parts', subject: 'Boiler', cost: 10, max_duration: 340 }],
    sensors: [
      { ...ONE_JOB.sensors[0], cost: 20 },
      { name: 'Call', jobs: 'Boiler', reads: 'duration', accuracy: 0.5, cost: 1 },
    ],
  };
  const before = await staff(tables);
  expect(before).toMatchObject({ value: -40, sensors: ['Visit'], measures: ['Parts'], booked: [{ worker: 'Ben' }] });
  const sheets = applyingEdits(sheetsOf(tables), before.staffing!).reduce(applyEdit, sheetsOf(tables));
  const { project } = validProject(sheets);
  expect([project.jobs[0].maxDuration, project.shifts[1].booked]).toEqual([260, true]);
  const after = await ask(project, { kind: 'staffing' }, { budget: Budget.ofSeconds(100, STEPS) });
  expect(after.value).toBe(-40);
  expect(applyingEdits(sheets, after.staffing!)).toEqual([]);
});

test.each(['parametric', 'adaptive'] as const)('%s hires temps whole', async (method) => {
  // Without the survey the worst day lacks 180 minutes: one temp of 120 at 70, and 60 from the agency. Two temps would cost 140, and one and a half 105.
  const answer = await staff({ ...ONE_JOB, sensors: [] }, { method, temp: { minutes: 120, cost: 70 } });
  expect(answer).toMatchObject({ status: 'optimal', value: -130, staffing: { days: { worst: { temps: 1, agency: 60 } } } });
  expect((await staff(ONE_JOB, { method, temp: { minutes: 180, cost: 70 } })).value).toBe(-70);
});
