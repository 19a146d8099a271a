import { expect, test } from 'vitest';
import { noiseWords } from '../../../model/sensing-words.ts';
import { shift } from '../../../model/testing/tables.ts';
import { range } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import { answerTo } from '../../testing/projects.ts';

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
  settings: { drops: 8, sensor_budget: 12 },
};

test('where a team cannot do every job, sensors gain, each adds something, and there is a bound', async () => {
  const answer = await answerTo(ROUNDS, { kind: 'sensors' }, 25_000);
  const { blind, chosen } = answer.sensing!;
  expect(answer.value).toBeGreaterThan(1.02 * blind);
  expect(answer.bound).toBeGreaterThanOrEqual(answer.value!);
  for (const { adds } of chosen) expect(adds).toBeGreaterThan(0);
  const withNoise = (noise: number) => noiseWords({ ...answer, sensing: { ...answer.sensing!, noise } });
  expect([withNoise(0), withNoise(blind)]).toEqual([undefined, expect.stringContaining('within the noise')]);
}, 120_000);
