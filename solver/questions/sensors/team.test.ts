import { expect, test } from 'vitest';
import { assignmentOf } from '../../../model/questions.ts';
import { noiseWords } from '../../../model/sensing-words.ts';
import { projectOf, shift } from '../../../model/testing/tables.ts';
import { ask } from '../../ask.ts';
import { Budget, UNHURRIED } from '../../core/budget.ts';
import { now } from '../../core/clock.ts';
import { range } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import { amongPlans } from '../../methods/discovery/rulebook.ts';
import { scheduleOf } from '../../schedule/candidate.ts';
import { Instance } from '../../schedule/instance.ts';
import { answerTo } from '../../testing/projects.ts';
import { fractionalDrops } from './formulation.ts';

const random = new Random(5);
const bins = range(36).map((at) => ({ name: `B${at}`, x: 6 * random.fraction(), y: 6 * random.fraction(), value: 60 + random.below(40) }));
const ROUNDS = {
  sites: [{ name: 'Yard', x: 3, y: 3 }, ...bins.map(({ name, x, y }) => ({ name, x, y }))],
  shifts: ['Ann', 'Bo'].map((worker) => ({ ...shift(worker, '06:00', '07:30'), from: 'Yard', to: 'Yard' })),
  jobs: bins.map(({ name, value }) => ({
    name,
    site: name,
    duration: 8,
    value,
    min_value: 0,
    mean_value: 0.8 * value,
    value_spread: 0.2 * value,
  })),
  sensors: bins.map(({ name }) => ({ name, jobs: name })),
};

test.each([false, true])(
  'where a team cannot do every job, sensors gain and there is a bound (on average: %s)',
  async (average) => {
    const tables = { ...ROUNDS, settings: { drops: average ? 4 : 8, sensor_budget: 12 } };
    const answer = await answerTo(tables, { kind: 'sensors', options: { average } }, 12_000);
    const { blind, chosen } = answer.sensing!;
    expect(answer.value).toBeGreaterThan(1.01 * blind);
    expect(answer.bound).toBeGreaterThanOrEqual(answer.value!);
    for (const { adds } of chosen) expect(adds).toBeGreaterThan(0);
    const withNoise = (noise: number) => noiseWords({ ...answer, sensing: { ...answer.sensing!, noise } });
    expect([withNoise(0), withNoise(blind)]).toEqual([undefined, expect.stringContaining('within the noise')]);
  },
  120_000,
);

test('a run that is stopped once it has sensors keeps only those that its plans need', async () => {
  let stopped = false;
  const project = projectOf({ ...ROUNDS, settings: { drops: 8, sensor_budget: 30 } });
  const budget = new Budget({ deadline: now() + 100_000, iterations: 12_000, cancelled: () => stopped });
  // The first gains are so small that a better blind plan can still overtake them.
  const gains = ({ value, sensing }) => value > 1.01 * sensing.blind;
  const answer = await ask(project, { kind: 'sensors' }, { budget, report: (make) => (stopped ||= gains(make())) });
  const instance = new Instance(project);
  const plans = answer.plans.map((plan) => scheduleOf(instance, assignmentOf(plan, project)));
  const problem = { set: fractionalDrops(project), sensors: bins.map((_, job) => ({ items: [job], cost: 1 })) };
  const guarantee = (names: string[]) =>
    amongPlans(problem, plans)(
      names.map((name) => Number(name.slice(1))),
      { budget: UNHURRIED },
    ).value;
  expect([stopped, answer.sensors.length > 0]).toEqual([true, true]);
  expect(guarantee(answer.sensors)).toBeCloseTo(answer.value!, 3);
  for (const name of answer.sensors) expect(guarantee(answer.sensors.filter((other) => other !== name))).toBeLessThan(answer.value! - 1e-3);
});

test('where the limits let every value sit at the bottom of its spread, no sensor can help, and the answer says why', async () => {
  const answer = await answerTo({ ...ROUNDS, settings: { drops: 20 } }, { kind: 'sensors', options: { average: true } }, 500);
  expect(answer).toMatchObject({ sensors: [], bound: expect.any(Number), warnings: [expect.stringContaining('No sensor can raise')] });
});
