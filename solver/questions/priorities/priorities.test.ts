import fc from 'fast-check';
import { expect, test } from 'vitest';
import { leadOn, SCORE_NAMES } from '../../../model/priorities/scores.ts';
import type { PrioritiesQuestion } from '../../../model/priorities/types.ts';
import { assignmentOf } from '../../../model/questions.ts';
import { projectOf, shift, type Tables } from '../../../model/testing/tables.ts';
import { answerTo, smallTables } from '../../testing/projects.ts';
import { bestOf, guarantee, missingFrom } from '../../testing/reference.ts';

const asked = (tables: Tables, more: Partial<PrioritiesQuestion> = {}, steps = 6000) =>
  answerTo(tables, { kind: 'priorities', basis: '', wanted: 6, criterion: 'regret', tolerance: 0, replies: [], ...more }, steps);

/** The second job pays, but takes an hour of overtime. */
const LATE_JOB: Tables = {
  workers: [{ name: 'Ana', overtime_cost: 10 }],
  shifts: [shift('Ana', '08:00', '10:00', { overtime_limit: 60 })],
  jobs: [
    { name: 'Boiler', duration: 120, value: 200 },
    { name: 'Tap', duration: 60, value: 50 },
  ],
};

test('every plan is valid, whole and unbeaten, and the bound is the best guarantee', () =>
  fc.assert(
    fc.asyncProperty(smallTables(5, 2), async (tables) => {
      const project = projectOf(tables);
      const best = bestOf(project);
      const answer = await asked(tables);
      const { plans, recommended } = answer.priorities!;
      if (best.missing > 0)
        return void expect(answer).toMatchObject({ status: 'infeasible', value: null, message: expect.stringContaining('required job') });
      expect(answer.bound).toBeCloseTo(best.value, 5);
      for (const plan of plans) {
        expect([guarantee(project, plan.assignment), missingFrom(project, plan.assignment)]).toEqual([
          expect.closeTo(plan.guarantee, 5),
          0,
        ]);
        for (const other of plans)
          expect(other === plan || SCORE_NAMES.some((name) => leadOn(name, plan.scores, other.scores) > 0)).toBe(true);
        // Its name claims only what it does better than the best guarantee.
        const claimed = SCORE_NAMES.filter((name) => plan.aim.toLowerCase().includes(name === 'unevenness' ? 'even' : name));
        expect(claimed.length > 0).toBe(plan.guarantee < plans[0].guarantee);
        for (const name of claimed) expect(leadOn(name, plan.scores, plans[0].scores)).toBeGreaterThan(0);
      }
      expect(assignmentOf(answer.plans[0], project)).toEqual(plans[recommended! - 1].assignment);
      expect(answer.value).toBeCloseTo(plans[recommended! - 1].guarantee, 6);
    }),
    { seed: 16, numRuns: 15 },
  ));

test.each([
  [1, 240],
  [2, 200],
])('preferring plan %d of value against overtime settles it', async (liked, value) => {
  const { priorities: variety } = await asked(LATE_JOB);
  expect(variety).toMatchObject({
    next: [1, 2],
    standings: [
      { regret: 100, rival: 2 },
      { regret: 100, rival: 1 },
    ],
    plans: [{ scores: { value: 250, overtime: 60 } }, { scores: { value: 200, overtime: 0 } }],
  });
  const answer = await asked(LATE_JOB, { variety, replies: [{ preferred: liked === 1 ? 'A' : 'B' }, { preferred: 'A' }] });
  expect(answer).toMatchObject({ value, bound: 240, priorities: { recommended: liked, next: undefined } });
  expect(answer.warnings).toEqual([expect.stringContaining('last 1 answer was not used')]);
  expect(answer.priorities!.standings[liked - 1]).toMatchObject({ regret: 0, utility: 50 });
});

test('an answer about other plans still counts, and a contradiction is told', async () => {
  const calm = { value: 100, overtime: 0, travel: 0, callouts: 0, risk: 0, unevenness: 0 };
  // 10 minutes matter more than 50 of value, so an hour does too.
  const dislikesOvertime = { a: calm, b: { ...calm, value: 150, overtime: 10 }, preferred: 'A' } as const;
  expect((await asked(LATE_JOB, { replies: [dislikesOvertime] })).priorities).toMatchObject({ recommended: 2, next: undefined });
  const { warnings } = await asked(LATE_JOB, { replies: [dislikesOvertime, { pair: [1, 2], preferred: 'A' }] });
  expect(warnings).toEqual([expect.stringContaining('contradict')]);
});

test('plans trade callouts, risk and evenness against value', async () => {
  const { priorities } = await asked({
    workers: [{ name: 'Ana', skills: 'gas' }, { name: 'Ben' }, { name: 'Cy', skills: 'roof' }],
    shifts: [shift('Ana', '08:00', '12:00'), shift('Ben', '08:00', '12:00'), shift('Cy', '08:00', '12:00', { callout: 40 })],
    jobs: [
      ...[1, 2, 3, 4].map((number) => ({ name: `Gas ${number}`, duration: 52, max_duration: 80, value: 100, skills: 'gas' })),
      { name: 'Wash', duration: 150, value: 200, worker: 'Ben' },
      { name: 'Roof', duration: 150, value: 60, skills: 'roof' },
    ],
  });
  const [plain, ...others] = priorities!.plans.map(({ scores }) => scores);
  expect(plain).toMatchObject({ value: 660, callouts: 40, unevenness: 24.2 });
  for (const name of ['callouts', 'risk', 'unevenness'] as const)
    expect(Math.min(...others.map((scores) => scores[name])), name).toBeLessThan(plain[name]);
});

test.each([
  ['jobs', { ...LATE_JOB, jobs: [] }],
  ['shifts', { ...LATE_JOB, shifts: [] }],
])('with no %s there is nothing to ask', async (_, tables) => {
  const answer = await asked(tables, { questionnaire: 3 });
  expect(answer).toMatchObject({
    status: 'optimal',
    value: 0,
    priorities: { recommended: 1, next: undefined, questionnaire: { pairs: [] } },
  });
});
