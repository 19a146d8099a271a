import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Project } from '../../../model/project.ts';
import { assignmentOf } from '../../../model/questions.ts';
import { RISK_METHODS, type RiskOptions } from '../../../model/risk/types.ts';
import { projectOf, shift, type Tables } from '../../../model/testing/tables.ts';
import { UNHURRIED } from '../../core/budget.ts';
import { range } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import { Instance } from '../../schedule/instance.ts';
import { replay } from '../stress/replay.ts';
import { answerTo, randomTables } from '../../testing/projects.ts';
import { allPlans, guarantee, missingFrom, shiftCost, subsets, total, walk } from '../../testing/reference.ts';
import { splitsOf } from './halves.ts';
import { marginOf } from './margin.ts';
import { SampleAverage } from './sample-average.ts';

const atRisk = (tables: Tables, options: RiskOptions, iterations?: number) => answerTo(tables, { kind: 'risk', ...options }, iterations);
const past = (kind: string, durations: number[]) => durations.map((duration) => ({ kind, duration }));
/** One case in `oneIn` takes the longer time. */
const twoWays = (kind: string, usual: number, long: number, oneIn: number) =>
  past(
    kind,
    range(200).map((at) => (at % oneIn === 0 ? long : usual)),
  );
const LONG_CHANCE = 0.25;

/** Each job is a kind of its own, which takes its max_duration one time in four. */
function withHistory(tables: Tables): Tables {
  const jobs = tables.jobs as { name: string; duration: number; max_duration: number }[];
  return {
    ...tables,
    settings: { ...tables.settings, overruns_per_shift: 0 },
    jobs: jobs.map((job) => ({ ...job, kind: job.name })),
    history: jobs.flatMap((job) => twoWays(job.name, job.duration, job.max_duration, 1 / LONG_CHANCE)),
  };
}

/** Exactly, by trying every set of overruns. */
function oddsOf(project: Project, plan: readonly (readonly number[])[]) {
  const { jobs, shifts, workers } = project;
  const each = plan.map((own, at) => {
    const days = subsets(own).map((late) => ({
      chance: LONG_CHANCE ** late.length * (1 - LONG_CHANCE) ** (own.length - late.length),
      ...walk(project, shifts[at], own, (job) => (late.includes(job) ? jobs[job].maxDuration - jobs[job].duration : 0)),
    }));
    const more = total(days.map(({ chance, overtime }) => chance * overtime)) - days[0].overtime;
    const cost = shiftCost(project, shifts[at], own) + (more * workers[shifts[at].worker].overtimeCost) / 60;
    return { cost, risk: own.length > 0 ? total(days.map(({ chance, valid }) => (valid ? 0 : chance))) : 0 };
  });
  return {
    risk: total(each.map(({ risk }) => risk)) / Math.max(1, plan.filter((own) => own.length > 0).length),
    expected: total(plan.flat().map((job) => jobs[job].value)) - total(each.map(({ cost }) => cost)),
  };
}

test.each(RISK_METHODS)(
  'by %s, the plan is within the level and as good as enumeration finds',
  async (method) => {
    let binding = 0;
    await fc.assert(
      fc.asyncProperty(fc.noBias(fc.nat()), fc.constantFrom(0, 0.1, 0.2), async (seed, level) => {
        const tables = withHistory(seed % 3 === 0 ? randomTables(seed, 4, 2) : randomTables(seed, 5, 1));
        const project = projectOf(tables);
        const answer = await atRisk(tables, { level, method }, 6000);
        const plan = assignmentOf(answer.plans[0], project);
        const found = oddsOf(project, plan);
        expect(answer.value).toBeCloseTo(guarantee(project, plan), 5);
        expect(answer.risk).toBeLessThanOrEqual(level);
        expect(Math.abs(answer.chances!.fitted - found.risk)).toBeLessThan(0.015);
        expect(Math.abs(answer.expected! - found.expected)).toBeLessThan(0.5);
        expect(answer.status).toBe(missingFrom(project, plan) > 0 ? 'short' : 'feasible');
        // The guard may aim lower than the level, so the rivals are those that are clearly under it.
        const all = allPlans(project, false).map((rival) => ({ ...oddsOf(project, rival), missing: missingFrom(project, rival) }));
        const beats = (rival: (typeof all)[number]) =>
          (missingFrom(project, plan) - rival.missing || rival.expected - found.expected - 0.5) > 0;
        expect(all.filter((rival) => rival.risk <= 0.7 * level && beats(rival))).toEqual([]);
        if (all.some(beats)) binding++;
      }),
      { seed: 5, numRuns: 24 },
    );
    expect(binding).toBeGreaterThan(3);
  },
  60_000,
);

const LISTS = {
  shifts: ['Ana', 'Ben'].map((name) => shift(name, '08:00', '12:00')),
  jobs: [
    ...['A', 'B'].map((name) => ({ name, kind: 'wild', value: 100 })),
    ...['C', 'D'].map((name) => ({ name, kind: 'tame', value: 60 })),
  ].map((job) => ({ ...job, duration: '' })),
  history: [...twoWays('wild', 120, 200, 10), ...past('tame', range(50).fill(120))],
};

test('risk is spent where it earns most, so one shift may take more than the level', async () => {
  const valueAt = async (level: number) => (await atRisk(LISTS, { level })).value;
  // A wild job beside another breaks its shift one time in ten, and alone never does.
  const { risk, chances, value } = await atRisk(LISTS, { level: 0.07 });
  expect(value).toBe(260);
  expect(chances!.shifts.map(({ broken }) => broken)).toEqual([0.1, 0]);
  expect(risk).toBeGreaterThanOrEqual(0.05);
  expect([await valueAt(0), await valueAt(0.15)]).toEqual([220, 320]);
});

test('required jobs that need more risk than is allowed make the answer short', async () => {
  const answer = await atRisk({ ...LISTS, jobs: LISTS.jobs.map((job) => ({ ...job, required: 'yes' })) }, { level: 0.01 });
  expect(answer).toMatchObject({ status: 'short', risk: 0, message: expect.stringMatching(/1 required job is left out.*risk past 1%/) });
});

test('the halves of history share no case', () => {
  const project = projectOf({ shifts: [shift('Ana')], jobs: [{ name: 'A', kind: 'a', duration: '' }], history: past('a', range(100)) });
  const cases = (distribution: (share: number) => number) => range(50).map((at) => distribution((at + 0.5) / 50));
  for (const { seen, unseen } of splitsOf(project, new Random(1)))
    expect([...cases(seen()[0]), ...cases(unseen[0])].sort((a, b) => a - b)).toEqual(range(100));
});

test('the margin of a single job’s risk is that of a binomial share', () => {
  const tables = {
    shifts: [shift('Ana', '08:00', '10:00')],
    jobs: [{ name: 'A', kind: 'a', duration: '' }],
    history: twoWays('a', 100, 160, 5),
  };
  const instance = new Instance(projectOf(tables));
  const riskUnder = (durations, days, seed) => new SampleAverage(instance, durations, days, seed).ofPlan([[0]]).risk;
  const margins = range(10).map((seed) => marginOf(instance, riskUnder, new Random(seed), UNHURRIED)!);
  expect(total(margins) / 10).toBeCloseTo(1.645 * Math.sqrt((0.2 * 0.8) / 200), 2);
});

/** Forty kinds that are in truth all alike, so whatever a search sees between them is chance. */
function alikeKinds() {
  const random = new Random(2);
  const truth = (share: number) => 60 + 80 * share ** 2;
  const tables = {
    shifts: range(4).map((at) => shift(`W${at}`, '08:00', '13:20')),
    jobs: range(40).map((at) => ({ name: `J${at}`, kind: `K${at}`, duration: '', value: 100 })),
    history: range(40).flatMap((at) =>
      past(
        `K${at}`,
        range(80).map(() => Math.round(truth(random.fraction()))),
      ),
    ),
  };
  return { tables, truth };
}

test('where a search could fit the sample, the trials see it and the estimate is raised', async () => {
  const { tables, truth } = alikeKinds();
  const { risk, chances, plans } = await atRisk(tables, { level: 0.3, method: 'search' }, 4000);
  const project = projectOf(tables);
  const real = replay(new Instance(project), assignmentOf(plans[0], project), {
    days: 2000,
    seed: 1,
    durations: project.jobs.map(() => truth),
  }).risk;
  expect(chances!.trials!.unseen).toBeGreaterThan(chances!.trials!.seen + 0.03);
  expect(risk).toBeGreaterThan(chances!.fitted);
  expect(Math.abs(risk! - real)).toBeLessThan(Math.abs(chances!.fitted - real));
});

test('with half of history held out, the risk is that on the other half', async () => {
  const { risk, chances, value } = await atRisk(alikeKinds().tables, { level: 0.3, method: 'search', holdOut: true }, 1000);
  expect(chances).toMatchObject({ heldOut: true });
  expect(risk).toBeLessThanOrEqual(0.3);
  expect(risk).toBeCloseTo(total(chances!.shifts.map(({ broken }) => broken)) / chances!.shifts.length, 6);
  expect(risk).not.toBeCloseTo(chances!.fitted, 3);
  expect(value).toBeGreaterThanOrEqual(1200);
});

test.each([
  [
    'no history',
    { shifts: [shift('Ana')], jobs: [{ name: 'A', duration: 400, max_duration: 500, value: 5 }] },
    0,
    /drawn from your ranges/,
  ],
  ['no jobs', { ...LISTS, jobs: [] }, 0, /no jobs/],
  ['no shifts', { ...LISTS, shifts: [] }, 0, /no shifts/],
  ['two cases', { ...LISTS, history: [...past('wild', [20]), ...past('tame', [20])] }, 320, /rough guess/],
])('with %s it answers, and warns', async (_, tables, value, warning) => {
  expect(await atRisk(tables, { level: 0.05 })).toMatchObject({
    status: 'feasible',
    value,
    risk: 0,
    warnings: [expect.stringMatching(warning)],
  });
});
