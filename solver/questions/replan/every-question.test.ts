/** No question, however short its search, gives up what has started or uses someone who is away. */
import { expect, test } from 'vitest';
import type { Answer } from '../../../model/answer.ts';
import { visitsOf, workersOf } from '../../../model/overviews.ts';
import type { Question } from '../../../model/questions.ts';
import { projectOf, shift, type Tables } from '../../../model/testing/tables.ts';
import { instantOf } from '../../../model/zone.ts';
import { ask } from '../../ask.ts';
import { Budget } from '../../core/budget.ts';
import { range } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import { Instance } from '../../schedule/instance.ts';
import { answerTo } from '../../testing/projects.ts';
import { ALL_FEATURES, tablesWith } from '../../testing/rule-projects.ts';
import { throughGate } from '../gate.ts';
import { asItStands } from './situation.ts';

const QUESTIONS: Record<string, Question> = {
  plan: { kind: 'plan' },
  caution: { kind: 'caution' },
  sensors: { kind: 'sensors' },
  'the worst scenario': { kind: 'scenarios', goal: 'worst' },
  'least regret': { kind: 'scenarios', goal: 'regret' },
  'fallbacks against drops': { kind: 'fallbacks', against: 'drops', plans: 2 },
  'fallbacks against scenarios': { kind: 'fallbacks', against: 'scenarios', plans: 2 },
  'fallbacks against disruptions': { kind: 'fallbacks', against: 'disruptions', plans: 3 },
  booking: { kind: 'booking', options: {} },
  priorities: { kind: 'priorities', basis: '', wanted: 3, criterion: 'regret', tolerance: 1, replies: [] },
  risk: { kind: 'risk', level: 0.02 },
  standby: { kind: 'risk', level: 0.02, standby: 2 },
};
const RUNS = Number(process.env.RUNS ?? 3);

/** The morning went otherwise than planned, and the last job of some shifts is still under way. */
async function morning(seed: number) {
  const random = new Random(seed);
  const features = ALL_FEATURES.filter((feature) => feature !== 'magnitudes' && random.fraction() < 0.2);
  const tables = tablesWith(features, seed, random.pick([4, 7, 16]), 3);
  const [plan] = (await answerTo(tables, { kind: 'plan' }, 100)).plans;
  const later = (iso: string, minutes: number) => new Date(Date.parse(iso) + 60_000 * minutes).toISOString().slice(0, 16).replace('T', ' ');
  const visits = visitsOf(plan).filter(({ job }) => job.start < '2027-03-01T10:30');
  const delay = random.below(60);
  const actuals = visits.flatMap((visit) => {
    const end = visit.job.end < '2027-03-01T10:30' ? later(visit.job.end, delay + random.below(20)) : undefined;
    return workersOf(visit).map((worker) => ({ job: visit.job.name, worker, start: later(visit.job.start, delay), end }));
  });
  const workers = [...new Set(plan.shifts.map(({ worker }) => worker))];
  const scenarios = workers.map((subject) => ({ scenario: `No ${subject}`, subject, change: 'absent' }));
  const settings = { ...tables.settings, absences: 1, overrun_jobs: random.below(2), miss_cost: 0 };
  return { tables: { ...tables, settings, scenarios, actuals } as Tables, actuals };
}

const mornings = range(RUNS).map((seed) => morning(seed + 14));

test.each(Object.keys(QUESTIONS))('%s keeps every job that is on record', async (name) => {
  for (const seed of range(RUNS)) {
    const { tables, actuals } = await mornings[seed];
    const seen: Answer[] = [];
    const budget = [Budget.ofSeconds(100, 50), Budget.ofSeconds(100, 0), Budget.ofSeconds(0)][seed % 3];
    seen.push(await ask(projectOf(tables), QUESTIONS[name], { budget, allowShort: true, report: (make) => seen.push(make()) }));
    for (const plan of seen.flatMap(({ plans }) => plans)) {
      const held = plan.shifts.flatMap(({ worker, jobs }) => jobs.map((job) => `${worker} ${job.name} ${instantOf(job.start)}`));
      for (const { job, worker, start } of actuals) expect(held, `seed ${seed}`).toContain(`${worker} ${job} ${instantOf(`${start}Z`)}`);
    }
    const started = new Set(actuals.map(({ job }) => job));
    for (const { cancelled } of seen.flatMap(({ outlook }) => outlook?.outcomes ?? []))
      expect(cancelled.filter(({ job }) => started.has(job))).toEqual([]);
  }
});

const UNDER_WAY = {
  shifts: [shift('Ana', '08:00', '10:00'), shift('Ben', '08:00', '12:00'), shift('Cy', '08:00', '12:00')],
  jobs: [
    { name: 'Long', duration: 110, max_duration: 300, value: 1 },
    { name: 'Next', duration: 60, value: 50 },
  ],
  actuals: [{ job: 'Long', worker: 'Ana', start: '08:00' }],
  settings: { overruns_per_shift: 0, absences: 1 },
};
const names = ({ plans }: Answer) => plans.map((plan) => visitsOf(plan).map(({ job }) => job.name));

test.each(['Ana', undefined])(
  'a job under way that is past the risk allowed stays, and does not hold back the rest (%s)',
  async (worker) => {
    const answer = await answerTo(
      { ...UNDER_WAY, actuals: [{ job: 'Long', worker, start: '08:00' }] },
      { kind: 'risk', level: 0.001 },
      300,
    );
    expect(names(answer)[0].sort()).toEqual(['Long', 'Next']);
    expect(answer.warnings.join()).toContain('already started takes the risk past');
  },
);

test('an absence takes only what has not started', async () => {
  const answer = await answerTo(UNDER_WAY, { kind: 'fallbacks', against: 'disruptions', plans: 2 });
  expect(answer).toMatchObject({ status: 'optimal', value: 51 });
});

test('the gate refuses a plan that lacks a started job', async () => {
  const answer = await answerTo({ ...UNDER_WAY, jobs: UNDER_WAY.jobs.slice(1), actuals: [] });
  expect(() => throughGate(new Instance(asItStands(projectOf(UNDER_WAY))), answer, false)).toThrow('Long has started, and is left out');
});
