import fc from 'fast-check';
import { expect, test } from 'vitest';
import { projectOf } from '../../../model/testing/tables.ts';
import { Instance } from '../../schedule/instance.ts';
import { answerTo } from '../../testing/projects.ts';
import { assignmentOf, guarantee, ROUNDING } from '../../testing/reference.ts';
import { ALL_FEATURES, mixedTables } from '../../testing/rule-projects.ts';
import { replay } from '../stress/replay.ts';

test('under any rules the plan is valid, and a fresh replay bears out its risk', async () => {
  await fc.assert(
    fc.asyncProperty(
      mixedTables(
        ALL_FEATURES.filter((feature) => feature !== 'magnitudes'),
        9,
        3,
      ),
      async (tables) => {
        const project = projectOf({ ...tables, settings: { ...tables.settings, overruns_per_shift: 0 } });
        const answer = await answerTo(tables, { kind: 'risk', level: 0.1 }, 300);
        const plan = assignmentOf(project, answer.plans[0]);
        expect(answer.value).toBeCloseTo(guarantee(project, plan, ROUNDING), 1);
        expect(answer.risk).toBeLessThanOrEqual(0.1);
        expect(Math.abs(replay(new Instance(project), plan, { days: 4000, seed: 7 }).risk - answer.risk!)).toBeLessThan(0.025);
      },
    ),
    { seed: 1, numRuns: 10, endOnFailure: true },
  );
});
