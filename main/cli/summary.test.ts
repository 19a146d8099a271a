import { expect, test } from 'vitest';
import { answerWith, CARE_ANSWER, CARE_PLAN, on, plannedJob, plannedShift } from '../testing/care-day.ts';
import { summaryOf } from './summary.ts';

const lines = (answer) => summaryOf(answer, true).split('\n');

test('a plan without values leads with what is covered, in her words, and counts a visit of two people once', () => {
  expect(lines(CARE_ANSWER).slice(0, 6)).toEqual([
    '3 of 4 visits covered, even on a bad day',
    '  1 required visit not covered: Bath.',
    '  1 visit may start late, by up to 25 min.',
    '  2 clients see more than one carer: 2 new faces.',
    'Costs at most £13',
    'This holds even if any one visit on each shift takes its longest time.',
  ]);
  expect(summaryOf(CARE_ANSWER, true)).toMatch(/3 of 4 visits planned.*\n {2}Lateness on a bad day +−£5\n {2}New faces +−£8/);
  expect(summaryOf(CARE_ANSWER, true)).toContain(`Ana, Mon 1 Mar 08:00–12:00, load 3 (4 at worst) of 5
  08:10–08:40  Hoist at Elm House (by 08:50 at worst). With Ben. Uses Sling. Do not start early
  09:00–09:20  Break
  10:00–10:15  Pills at Oak Flat. Load 3`);
  expect(lines(CARE_ANSWER)).toContain('  Ana, week of Mon 1 Mar: 45 min of 30 h');
});

test('money leads where jobs have values, points never do, and a cost of nothing is not mentioned', () => {
  const shifts = CARE_PLAN.shifts.map((shift) => ({ ...shift, jobs: shift.jobs.map((job) => ({ ...job, value: 10 })) }));
  const valued = (currency: string, plan = { shifts }) =>
    answerWith({ ...CARE_PLAN, ...plan, breakdown: { ...CARE_PLAN.breakdown, jobs: 100 } }, { value: 87, currency });
  expect(lines(valued('EUR'))[0]).toBe('Guaranteed at least €87');
  expect(lines(valued('EUR', { shifts: [shifts[0], CARE_PLAN.shifts[1]] }))[0]).toMatch(/^3 of 4 jobs/);
  for (const currency of ['', 'Points']) expect(lines(valued(currency))[0]).toBe('3 of 4 jobs covered, even on a bad day');
  expect(lines({ ...valued(''), value: -5 })).toContain('Net cost at most 5');
  const free = answerWith({ shifts: [plannedShift('Ana', [plannedJob('A', on('08:00'), on('09:00'))])] });
  expect(lines(free).slice(0, 2)).toEqual(['1 of 1 job covered', 'This holds if every job takes its usual time.']);
});

test('a run that found nothing, or was stopped, says so', () => {
  const nothing = { ...CARE_ANSWER, status: 'unknown', value: null, plans: [] };
  expect(lines(nothing)).toEqual(['No answer found in the time allowed', 'That does not prove that there is none. Allow more time.']);
  expect(lines({ ...nothing, stopped: true })[0]).toBe('Stopped before an answer was found');
  expect(lines({ ...CARE_ANSWER, stopped: true })).toContain('Stopped early: the best found until then.');
});

test('a shift of several days gives its dates, and the repeated hour its offset', () => {
  const job = plannedJob('Watch', '2026-10-25T02:40:00+02:00', '2026-10-25T02:10:00+01:00');
  const shift = plannedShift('Ana', [job], { start: '2026-10-24T08:00:00+02:00', end: '2026-10-25T23:00:00+01:00' });
  expect(lines(answerWith({ shifts: [shift] }, { timeZone: 'Europe/Berlin' })).slice(-2)).toEqual([
    'Ana, Sat 24 Oct 08:00–Sun 25 Oct 23:00',
    '  Sun 25 Oct 02:40+02:00–02:10+01:00  Watch',
  ]);
});
