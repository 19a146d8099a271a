import fc from 'fast-check';
import { expect, test } from 'vitest';
import { projectOf } from '../../../model/testing/tables.ts';
import { ask } from '../../ask.ts';
import { Budget } from '../../core/budget.ts';
import { answerTo, randomTables, smallTables } from '../../testing/projects.ts';
import { bestOf } from '../../testing/reference.ts';

test('there is an answer before the first level is done', async () => {
  const counts: number[] = [];
  const report = (make) => counts.push(make().levels.length);
  await ask(projectOf(randomTables(1, 40, 3)), { kind: 'caution' }, { budget: Budget.ofSeconds(100, 400), report });
  expect(counts.filter((count) => count === 1).length).toBeGreaterThan(1);
});

test('each level of caution has the optimum that enumeration finds for it', async () => {
  await fc.assert(
    fc.asyncProperty(smallTables(5, 2), async (tables) => {
      const { levels, plans, value } = await answerTo(tables, { kind: 'caution' });
      expect(levels!.map((level) => level.overruns)).toEqual([0, 1, 2, 3]);
      expect(plans).toHaveLength(4);
      for (const level of levels!) {
        const best = bestOf(projectOf({ ...tables, settings: { ...tables.settings, overruns_per_shift: level.overruns } }));
        expect(level).toMatchObject({ missing: best.missing, value: expect.closeTo(best.value, 5) });
      }
      expect(value).toBe(levels![Number(tables.settings!.overruns_per_shift)].value);
    }),
    { seed: 1, numRuns: 40 },
  );
});
