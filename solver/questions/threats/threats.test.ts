import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Assignment } from '../../../model/project.ts';
import { projectOf, shift } from '../../../model/testing/tables.ts';
import { threatSections } from '../../../model/threats/words.ts';
import { projectIn } from '../../schedule/recovery/scenarios.ts';
import { answerTo } from '../../testing/projects.ts';
import { allPlans, jobsIn } from '../../testing/reference.ts';
import { ALL_FEATURES, mixedTables } from '../../testing/rule-projects.ts';

const written = (plan: Assignment) => plan.map((jobs) => jobs.map((job) => ({ job, start: plan.waits?.get(job) ?? -Infinity })));

test('a day that can be checked by hand', async () => {
  const answer = await answerTo(
    {
      settings: { overruns_per_shift: '0', currency: '£' },
      workers: [{ name: 'Ana', skills: 'gas' }, { name: 'Ben' }],
      shifts: [shift('Ana', '08:00', '10:00'), shift('Ben', '08:00', '10:00')],
      jobs: [
        { name: 'Boiler', duration: '60', value: '100', skills: 'gas' },
        { name: 'Wash', duration: '60', max_duration: '90', value: '80' },
        { name: 'Bins', duration: '30', value: '50', min_value: '0' },
        { name: 'Stock', duration: '120', value: '20' },
      ],
    },
    { kind: 'threats', plan: written([[0, 1], [2]]) },
  );
  const { overruns, absences, values } = answer.threats!;
  // Wash overruns on half of the days, and Ana has no minute to spare. Ben has room for it and its overrun.
  expect(overruns!.shifts).toEqual([expect.objectContaining({ worker: 'Ana', chance: expect.closeTo(0.5, 2), chanceWithSlack: 0 })]);
  expect(overruns!.slack).toEqual({ overruns: 1, failing: 0, jobsFewer: 0, guaranteeLost: 0 });
  expect(absences!.worst.map(({ worker, atStake, stillLost }) => [worker, atStake.value, stillLost.value])).toEqual([
    ['Ana', 180, 100],
    ['Ben', 50, 50],
  ]);
  expect(values!.worst).toEqual([{ job: 'Bins', value: 50, minValue: 0, regained: 20 }]);
  expect(threatSections(answer).map(({ lines }) => lines.map(({ question }) => question))).toEqual([
    ['caution'],
    ['fallbacks', 'staffing'],
    ['sensors'],
  ]);
});

test('under any rules, some valid plan without the absent worker loses just what is claimed', async () => {
  const features = ALL_FEATURES.filter((feature) => feature !== 'magnitudes');
  let claims = 0;
  await fc.assert(
    fc.asyncProperty(mixedTables(features, 4, 2), async (tables) => {
      const project = projectOf(tables);
      const [plan] = allPlans(project).sort((a, b) => b.flat().length - a.flat().length);
      const { threats, plans } = await answerTo(tables, { kind: 'threats', plan: written(plan) }, 600);
      for (const { worker, start, atStake, stillLost } of threats!.absences!.worst) {
        const changes = plans[0].shifts.flatMap((own, at) =>
          own.worker === worker && own.start.slice(0, 10) === start.slice(0, 10) ? [{ change: 'absent' as const, shift: at }] : [],
        );
        const possible = allPlans(projectIn(project, { changes }), false)
          .filter((other) => changes.every(({ shift: at }) => other[at].length === 0))
          .map((other) => jobsIn(plan).filter((job) => !jobsIn(other).includes(job)))
          .map((lost) => [lost.length, lost.filter((job) => project.jobs[job].required).length]);
        for (const { jobs, required } of [atStake, stillLost]) expect(possible).toContainEqual([jobs, required]);
        claims++;
      }
    }),
    { seed: 1, numRuns: 25, endOnFailure: true },
  );
  expect(claims).toBeGreaterThan(12);
});
