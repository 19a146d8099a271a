/** What a question claims when jobs do not fit, time runs out, or one figure dwarfs the rest. */
import { describe, expect, test } from 'vitest';
import type { Question } from '../../model/questions.ts';
import { projectOf, shift, type Tables } from '../../model/testing/tables.ts';
import { ask } from '../ask.ts';
import { Budget } from '../core/budget.ts';
import { range } from '../core/numbers.ts';
import { amongFullest } from '../methods/oracles/shortage.ts';
import { answerTo } from '../testing/projects.ts';
import { dropsAfter } from './project-drops.ts';

const asked = (tables: Tables, question: Question, allowShort: boolean, steps = 4000) =>
  ask(projectOf(tables), question, { budget: Budget.ofSeconds(100, steps), allowShort });

describe.each<[string, Question]>([
  ['sensors', { kind: 'sensors' }],
  ['sensors with two plans', { kind: 'sensors', options: { plans: 2 } }],
  ['booking', { kind: 'booking', options: {} }],
  ['booking with two plans', { kind: 'booking', options: { plans: 2 } }],
  ['priorities', { kind: 'priorities', basis: '', wanted: 3, criterion: 'regret', tolerance: 1, replies: [] }],
])('%s', (name, question) => {
  test('is infeasible where a required job cannot fit, or short if that is allowed', async () => {
    const tables = {
      shifts: [shift('Ana', '08:00', '10:00')],
      jobs: [
        { name: 'Roof', duration: 300, required: 'yes' },
        { name: 'Tap', duration: 60, required: 'yes' },
        ...['A', 'B'].map((job) => ({ name: job, duration: 60, value: 100, min_value: 0 })),
      ],
      sensors: [{ name: 'On A', jobs: 'A' }],
    };
    expect(await asked(tables, question, false)).toMatchObject({
      status: 'infeasible',
      value: null,
      message: expect.stringContaining('Roof'),
    });
    const value = name === 'priorities' ? 0 : 50;
    const short = await asked(tables, question, true);
    expect(short).toMatchObject({ status: 'short', value: expect.closeTo(value), bound: expect.closeTo(value) });
    expect(short.message).toContain('Roof');
    for (const { left } of short.plans) expect(left.filter(({ required }) => required)).toMatchObject([{ name: 'Roof' }]);
  });

  test('is unknown where a search that proves nothing finds no room', async () => {
    // Each shift holds one job and a half.
    const tables = {
      shifts: range(30).map((at) => shift(`W${at}`, '08:00', '11:00')),
      jobs: range(40).map((at) => ({ name: `J${at}`, duration: 120 + at / 10 })),
    };
    expect(await asked(tables, question, false, 0)).toMatchObject({ status: 'unknown', value: null });
    const short = await asked(tables, question, true, 0);
    expect([short.status, short.plans[0].left.length]).toEqual(['short', 10]);
  });
});

test('a search that meets a fuller plan starts again from it', () => {
  const lacking = (missing: number) => ({ plan: missing, items: [], cost: 0, missing, unevenness: 0 });
  const rounds: unknown[] = [];
  amongFullest(lacking(3), Budget.ofSeconds(100), (shortage, start, budget) => {
    const oracle = shortage.excusing({ exact: false, solve: () => ({ best: lacking(1), bound: 7 }) });
    const { bound } = oracle.solve(new Float64Array(), { budget, start });
    rounds.push([start.plan, start.missing, shortage.excuse(lacking(4)).missing, bound, budget.over()]);
  });
  expect(rounds).toEqual([
    [3, 0, 1, Infinity, true],
    [1, 0, 3, 7, false],
  ]);
});

describe('one value that dwarfs the rest', () => {
  const withLarge = (large: object, settings: object) => ({
    shifts: [shift('Ana', '08:00', '10:00')],
    jobs: [
      { name: 'Large', duration: 60, ...large },
      { name: 'A', duration: 60, value: 50, min_value: 45, mean_value: 48, value_spread: 1 },
      { name: 'B', duration: 60, value: 70, min_value: 30, mean_value: 50, value_spread: 20 },
      { name: 'C', duration: 60, value: 40, min_value: 39 },
    ],
    sensors: ['A', 'B'].map((job) => ({ name: `On ${job}`, jobs: job })),
    settings,
  });

  test.each([{}, { plans: 2 }, { average: true }])('changes no guarantee of sensors %j that it has no part in', async (options) => {
    for (const settings of [{ drops: 1.5 }, { drops: 2, whole_drops: 'yes' }]) {
      const [plain, ...dwarfed] = await Promise.all(
        [
          { value: 1, min_value: -1000 },
          { value: 1, min_value: -1e8 },
          { value: 1e9, min_value: -1e9 },
        ].map((large) => answerTo(withLarge(large, settings), { kind: 'sensors', options })),
      );
      for (const { value, bound } of dwarfed) {
        expect(value).toBeLessThanOrEqual((plain.bound ?? Infinity) + 1e-3);
        expect(value).toBeGreaterThanOrEqual(('average' in options ? plain.sensing!.blind : plain.value!) - 1e-3);
        expect(bound ?? Infinity).toBeGreaterThanOrEqual(plain.value! - 1e-3);
      }
    }
  });
});

test('caution is no worse than the plan in hand, even with no time to search', async () => {
  const tables = {
    shifts: range(8).map((at) => shift(`W${at}`)),
    jobs: range(60).map((at) => ({ name: `J${at}`, duration: 40 + ((at * 37) % 90), value: 50 + ((at * 53) % 120) })),
  };
  const inHand = await answerTo(tables, { kind: 'plan' }, 3000);
  const jobs = inHand.plans[0].shifts.map((planned) => planned.jobs.map(({ name }) => Number(name.slice(1))));
  expect((await answerTo(tables, { kind: 'caution' }, 0)).value).toBeLessThan(inHand.value!);
  const { levels } = await answerTo(tables, { kind: 'caution', prepared: [jobs] }, 0);
  for (const { value } of levels!) expect(value).toBeGreaterThanOrEqual(inHand.value!);
});

test('after readings, an answer states only the falls that are still allowed', async () => {
  const jobs = ['A', 'B', 'C', 'D'].map((name) => ({ name, duration: 10, value: 100, min_value: 0 }));
  const tables = { shifts: [shift('Ana')], jobs, settings: { drops: 2, drop_total: 300 } };
  const after = (...values: number[]) => values.map((value, job) => ({ job, value }));
  expect(dropsAfter(projectOf(tables), after(50)).caution).toMatchObject({ drops: 1.5, dropTotal: 250 });
  expect(dropsAfter(projectOf(tables), after(100, 100, 100, 100)).caution.drops).toBe(0);
  expect((await answerTo(tables, { kind: 'plan', readings: after(0, 0) })).caution.drops).toBe(0);
});
