/** Sensors, booking, caution, priorities and staffing against enumeration, under the rules of real teams and short of required jobs. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Answer } from '../../model/answer.ts';
import { assignmentOfVaried } from '../../model/priorities/types.ts';
import type { Assignment, Project } from '../../model/project.ts';
import type { Question } from '../../model/questions.ts';
import { projectOf, type Tables } from '../../model/testing/tables.ts';
import { ask } from '../ask.ts';
import { Budget } from '../core/budget.ts';
import { sum } from '../core/numbers.ts';
import { exactGuarantee, type Falls, type Holding } from '../methods/testing/exact-reference.ts';
import {
  allPlans,
  assignmentOf,
  bestOf,
  guarantee,
  jobsIn,
  judge,
  missingFrom,
  ROUNDING,
  standing,
  subsets,
  topRanked,
} from '../testing/reference.ts';
import { ALL_FEATURES, mixedTables } from '../testing/rule-projects.ts';

const asked = (project: Project, question: Question) => ask(project, question, { budget: Budget.ofSeconds(100, 20_000), allowShort: true });

function forAll(check: (tables: Tables) => Promise<void>) {
  const tables = fc.noShrink(mixedTables(ALL_FEATURES, 4, 3));
  return fc.assert(fc.asyncProperty(tables, check), { seed: 1, numRuns: 12 });
}

function fallsOf({ jobs, settings }: Project): Falls {
  return { ...settings, values: jobs.map(({ value }) => value), lowest: jobs.map(({ minValue }) => minValue) };
}

/** The cheapest for each set of items. */
function distinct(holdings: Holding[]): Holding[] {
  return [...new Map(holdings.sort((a, b) => b.cost - a.cost).map((holding) => [holding.items.toSorted().join(), holding])).values()];
}

/** Its plans are valid, and place as many jobs of each rank as any plan. */
function fullestPlans(project: Project, answer: Answer, best: readonly Assignment[]): Assignment[] {
  const plans = answer.plans.map((plan) => assignmentOf(project, plan));
  for (const plan of plans) {
    expect(judge(project, plan, ROUNDING).faults).toEqual([]);
    expect(standing(project, plan)).toEqual(standing(project, best[0]));
  }
  expect(answer.status === 'short').toBe(missingFrom(project, best[0]) > 0);
  return plans;
}

/** Times in an answer are rounded to seconds, so what its plans keep is known less well than the optimum. */
function expectTrue(project: Project, { value, bound }: Answer, kept: number, best: number) {
  const rounding = 1e-5 + 2e-6 * Math.abs(best) + 1e-13 * sum(project.jobs, (job) => Math.abs(job.value) + Math.abs(job.minValue));
  expect(value).toBeLessThanOrEqual(kept + 0.1 + rounding);
  expect(Math.abs(value! - best)).toBeLessThanOrEqual(rounding);
  expect(bound ?? Infinity).toBeGreaterThanOrEqual(best - rounding);
}

test('sensors', () =>
  forAll(async (tables) => {
    const project = projectOf(tables);
    const { sensors, settings } = project;
    const [answer, best] = [await asked(project, { kind: 'sensors' }), topRanked(project, allPlans(project))];
    const seeing = (plans: Assignment[], chosen: Project['sensors'], tolerance?: number) =>
      exactGuarantee(
        fallsOf(project),
        distinct(plans.map((plan) => ({ items: jobsIn(plan), cost: judge(project, plan, tolerance).cost }))),
        chosen.flatMap(({ jobs }) => jobs),
      );
    const affordable = subsets(sensors).filter((chosen) => sum(chosen, ({ cost }) => cost) <= settings.sensorBudget);
    const chosen = sensors.filter(({ name }) => answer.sensors.includes(name));
    const kept = seeing(fullestPlans(project, answer, best), chosen, ROUNDING);
    expectTrue(project, answer, kept, Math.max(...affordable.map((others) => seeing(best, others))));
  }));

test.each([undefined, 'column-and-constraint'] as const)('booking (method: %s)', (method) =>
  forAll(async (tables) => {
    const calls = (tables.shifts as object[]).map((row, at) => ({
      ...row,
      booked: 'no',
      callout: 20,
      late_callout: 5 + at,
      max_late_callout: 50,
    }));
    const project = projectOf({ ...tables, shifts: calls });
    const { jobs, shifts } = project;
    const free = { ...project, shifts: shifts.map((shift) => ({ ...shift, callout: 0 })) };
    const usual = fallsOf(project);
    const falls = {
      ...usual,
      values: [...usual.values, ...shifts.map((call) => -call.lateCallout!)],
      lowest: [...usual.lowest, ...shifts.map(() => -50)],
    };
    function booking(plans: Assignment[], booked: number[], tolerance?: number) {
      const called = (plan: Assignment) => [...shifts.keys()].filter((at) => plan[at].length > 0 && !booked.includes(at));
      const holdings = plans.map((plan) => ({
        items: [...jobsIn(plan), ...called(plan).map((at) => jobs.length + at)],
        cost: judge(free, plan, tolerance).cost + 20 * booked.length,
      }));
      return exactGuarantee(falls, distinct(holdings), [...falls.values.keys()]);
    }
    const [answer, best] = [await asked(project, { kind: 'booking', options: { method } }), topRanked(project, allPlans(project))];
    const booked = answer.booking!.shifts.filter((call) => call.booked).map((call) => call.shift);
    const kept = booking(fullestPlans(project, answer, best), booked, ROUNDING);
    expectTrue(project, answer, kept, Math.max(...subsets([...shifts.keys()]).map((others) => booking(best, others))));
  }),
);

test('caution', () =>
  forAll(async (tables) => {
    const project = projectOf(tables);
    const { levels, plans } = await asked(project, { kind: 'caution' });
    for (const [at, { overruns, value }] of levels!.entries()) {
      const careful = { ...project, settings: { ...project.settings, overrunsPerShift: overruns } };
      expect(judge(careful, assignmentOf(careful, plans[at]), ROUNDING).faults).toEqual([]);
      expect(Math.abs(value - bestOf(careful).value)).toBeLessThan(1e-4 + 1e-6 * Math.abs(value));
    }
  }));

test('priorities, once stored and read again', () =>
  forAll(async (tables) => {
    const project = projectOf(tables);
    const question = { kind: 'priorities', basis: '', wanted: 3, criterion: 'regret', tolerance: 1, replies: [] } as const;
    const [first, best] = [await asked(project, question), topRanked(project, allPlans(project))];
    const variety = (JSON.parse(JSON.stringify(first)) as Answer).priorities!;
    for (const varied of variety.plans) {
      const plan = assignmentOfVaried(varied);
      expect(standing(project, plan)).toEqual(standing(project, best[0]));
      expect(Math.abs(guarantee(project, plan) - varied.guarantee)).toBeLessThan(1e-4 + 1e-9 * Math.abs(varied.guarantee));
    }
    const again = await asked(project, { ...question, variety });
    fullestPlans(project, again, best);
    expect(again.plans).toEqual(first.plans);
  }));

test('staffing says truly whether a plan fits its list', () =>
  forAll(async (tables) => {
    const project = projectOf({ ...tables, settings: { ...tables.settings, agency_cost: 600 } });
    const { list, trial } = (await asked(project, { kind: 'staffing' })).staffing!;
    const shifts = project.shifts.filter(
      ({ callout }, at) => callout === 0 || list.some(({ kind, index }) => kind === 'shift' && index === at),
    );
    const jobs = project.jobs.map((job) => ({ ...job, required: true, priority: undefined }));
    expect(trial!.left).toHaveLength(bestOf({ ...project, shifts, jobs }).missing);
  }));
