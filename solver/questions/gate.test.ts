import { expect, test } from 'vitest';
import { projectOf, shift } from '../../model/testing/tables.ts';
import { Instance } from '../schedule/instance.ts';
import { answerTo } from '../testing/projects.ts';
import { throughGate } from './gate.ts';

const tables = {
  shifts: [shift('Ana', '08:00', '10:00', { overtime_limit: 120 }), shift('Ana', '10:00', '14:00')],
  jobs: ['A', 'B'].map((name) => ({ name, duration: 200, value: 100 })),
};

test('a worker is never on two shifts at once', async () => {
  const answer = await answerTo(tables);
  expect(answer).toMatchObject({ status: 'optimal', value: 100 });
  const checked = await answerTo(tables, { kind: 'check', plan: [[{ job: 0, start: 0 }], [{ job: 1, start: 0 }]] });
  expect(checked.status).toBe('infeasible');
  expect(checked.plans[0].broken).toMatchObject([
    { rule: 'overlap', message: 'Ana may be out until 11:20, but has another shift from 10:00.' },
  ]);
});

test('the gate lets no false answer through', async () => {
  const instance = new Instance(projectOf(tables));
  const good = await answerTo(tables);
  const [both] = (await answerTo(tables, { kind: 'check', plan: [[{ job: 0, start: 0 }], [{ job: 1, start: 0 }]] })).plans;
  const twice = { ...both, broken: [], shifts: both.shifts.map((planned) => ({ ...planned, jobs: both.shifts[0].jobs })) };
  const refusal = (changes) => expect(() => throughGate(instance, { ...good, ...changes }, false));
  refusal({}).not.toThrow();
  refusal({ bound: 99 }).toThrow('above its bound');
  refusal({ bound: 101 }).toThrow('no proof');
  refusal({ status: 'unknown' }).toThrow('with a value');
  refusal({ plans: [both] }).toThrow('has another shift');
  refusal({ plans: [{ ...both, broken: [] }] }).toThrow('two places at once');
  refusal({ plans: [twice] }).toThrow('planned 2 times');
});

test('a next shift that starts too far away is pointed out', async () => {
  const answer = await answerTo({
    sites: [
      { name: 'North', x: 0, y: 30 },
      { name: 'South', x: 0, y: 0 },
    ],
    shifts: [
      shift('Ana', '08:00', '10:00', { from: 'North', to: 'North' }),
      shift('Ana', '10:15', '12:15', { from: 'South', to: 'South' }),
    ],
    jobs: ['A', 'B'].map((name) => ({ name, duration: 120 })),
  });
  expect(answer.status).toBe('optimal');
  expect(answer.warnings).toEqual([expect.stringContaining('Ana may not get from North to South, 60 min away')]);
});
