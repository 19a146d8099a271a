import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { projectOf, shift } from '../../model/testing/tables.ts';
import { LinearProgram, type LinearSolution } from '../core/lp/highs.ts';
import { Instance } from '../schedule/instance.ts';
import { answerTo } from '../testing/projects.ts';
import { rescore } from './booking/rescore.ts';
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

describe('where HiGHS is wrong', () => {
  function falsify(change: (solution: LinearSolution) => Partial<LinearSolution>) {
    const solve = Reflect.get(LinearProgram.prototype, 'solve');
    const spy = vi.spyOn(LinearProgram.prototype, 'solve').mockImplementation(function (this: LinearProgram, budget) {
      const solution = solve.call(this, budget);
      return typeof solution === 'string' ? solution : { ...solution, ...change(solution) };
    });
    onTestFinished(() => spy.mockRestore());
  }
  const staffing = (settings: object) =>
    answerTo(
      { shifts: [shift('Ana', '08:00', '12:00')], jobs: [{ name: 'Boiler', duration: 180, max_duration: 300 }], settings },
      { kind: 'staffing' },
    );
  const AGENCY = { overrun_jobs: 1, agency_cost: 60 };

  test('about what a day costs, staffing fails', async () => {
    expect((await staffing(AGENCY)).value).toBe(-60);
    falsify(({ objective }) => ({ objective: 0.9 * objective }));
    await expect(staffing(AGENCY)).rejects.toThrow('when scored again');
  });

  test('about what may happen, staffing fails', async () => {
    falsify(({ values }) => ({ values: values.map((value) => 2 * value) }));
    await expect(staffing(AGENCY)).rejects.toThrow('outside the limits');
  });

  test('about a shortage, staffing fails', async () => {
    falsify(({ objective }) => ({ objective: objective - 1 }));
    await expect(staffing({})).rejects.toThrow('is covered');
  });

  test('about the worst prices, a headcount still finds them', async () => {
    const shifts = ['Ana', 'Ben'].map((name) => shift(name, '08:00', '12:00', { callout: 90, late_callout: 10, max_late_callout: 50 }));
    falsify(({ values }) => ({ values: values.map((value) => value / 2) }));
    expect((await answerTo({ shifts, jobs: [] }, { kind: 'booking', options: { need: 1 } })).value).toBeCloseTo(-30);
  });
});

test('a headcount is scored again from the prices and the people that it names', () => {
  const [now, low, rise] = [90, 10, 40].map((price) => Float64Array.of(price, price));
  const selection = { now, low, rise, need: 1, uncertainty: { kind: 'limits', count: 1, total: Infinity } } as const;
  const scored = (...shifts) => rescore(selection, shifts);
  expect(scored({ hardPrice: 30, works: true }, { hardPrice: 30 })).toBe(30);
  expect(() => scored({ hardPrice: 50, works: true }, { hardPrice: 30 })).toThrow('outside the limits');
  expect(() => scored({ hardPrice: 30 }, { hardPrice: 30 })).toThrow('does not find');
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
