import { expect, test } from 'vitest';
import type { Answer } from '../../../model/answer.ts';
import type { Project } from '../../../model/project.ts';
import { openCalls } from '../../../model/risk/standby.ts';
import { projectOf, shift, type Tables } from '../../../model/testing/tables.ts';
import { instantOf } from '../../../model/zone.ts';
import { range } from '../../core/numbers.ts';
import { answerTo } from '../../testing/projects.ts';
import { assignmentOf, judge, ROUNDING, total } from '../../testing/reference.ts';
import { ALL_FEATURES, type Feature, tablesWith } from '../../testing/rule-projects.ts';
import { product } from '../../testing/sets.ts';
import { standbyReplay } from './testing/replay.ts';

/** Each kind takes one of two times, as often as the other. Its usual time is the shorter. */
const KINDS: Record<string, number[]> = { long: [50, 130], short: [25, 45] };
const HISTORY = Object.entries(KINDS).flatMap(([kind, times]) => times.flatMap((duration) => range(200).map(() => ({ kind, duration }))));

function withKinds(tables: Tables): Tables {
  const jobs = (tables.jobs as object[]).map((job, at) => {
    const kind = at < 3 ? 'long' : 'short';
    return {
      ...job,
      kind,
      duration: KINDS[kind][0],
      max_duration: undefined,
      value: at < 3 ? 900 : 80 + at,
      min_value: undefined,
      max_load: undefined,
      required: 'no',
    };
  });
  return { ...tables, jobs, history: HISTORY, settings: { ...tables.settings, overruns_per_shift: 0 } };
}

const asked = (tables: Tables, standby: number, level = 0.1) => answerTo(tables, { kind: 'risk', level, standby, method: 'search' }, 300);

/** Over every day that can happen. */
function exactly(project: Project, answer: Answer) {
  const days = product(project.jobs.map(({ kind }) => KINDS[kind!])).map(standbyReplay(project, answer));
  return {
    days,
    risk: total(days.map(({ broken }) => broken)) / days.length,
    expected: total(days.map(({ value }) => value)) / days.length,
  };
}

test('a job that fits only after a quick one is called just then', async () => {
  const tables = {
    shifts: [shift('Ana', '08:00', '10:15')],
    jobs: [
      { name: 'Main', kind: 'long', duration: 50, value: 500 },
      { name: 'Spare', duration: 60, value: 100 },
    ],
    history: HISTORY,
  };
  const { standby, expected, risk, value, plans } = await asked(tables, 1, 0.05);
  const shifts = [{ worker: 'Ana', start: '2027-03-01T08:00:00+00:00', callBy: '2027-03-01T09:15:00+00:00' }];
  expect(standby).toMatchObject([{ name: 'Spare', chance: 0.5, shifts }]);
  expect([value, risk, expected]).toEqual([500, 0, expect.closeTo(500 + 0.5 * 100 - 0.5 * 10, 6)]);
  expect(plans[0].left[0].message).toMatch(/on standby for Mon 1 Mar/);
  expect(['09:15', '09:16'].map((time) => openCalls(standby!, instantOf(`2027-03-01T${time}Z`)).length)).toEqual([1, 0]);
  expect(
    (await asked({ ...tables, settings: { standby_cost: 1 }, jobs: [tables.jobs[0], { ...tables.jobs[1], duration: 90 }] }, 1)).standby,
  ).toEqual([]);
});

test('its risk and expected value are those of every day enumerated, with travel, windows, breaks and rules', async () => {
  const mixes: Feature[][] = [
    ['turnover', 'prefer'],
    ['walking', 'never'],
    ['loads', 'late'],
    ['days', 'skills'],
  ];
  let waiting = 0;
  for (const [seed, features] of mixes.entries()) {
    const tables = withKinds(tablesWith(features, seed, 10, 2));
    const answer = await asked(tables, 2);
    const { risk, expected } = exactly(projectOf(tables), answer);
    waiting += answer.standby!.length;
    expect(answer.risk).toBeLessThanOrEqual(0.1);
    expect(Math.abs(risk - answer.chances!.fitted)).toBeLessThan(0.012);
    expect(Math.abs(expected - answer.expected!)).toBeLessThan(0.006 * expected);
  }
  expect(waiting).toBeGreaterThan(3);
});

test('under any rules, what a shift calls on a usual day keeps the plan valid', async () => {
  let calls = 0;
  for (const seed of range(4)) {
    const tables = withKinds(
      tablesWith(
        ALL_FEATURES.filter((feature, at) => (at + seed) % 4 === 0 && feature !== 'repeats'),
        seed,
        16,
        3,
      ),
    );
    const project = projectOf(tables);
    const { standby, plans, chances } = await asked(tables, 3);
    const plan = assignmentOf(project, plans[0]);
    const names = standby!.map(({ name }) => name);
    expect(new Set([...names, ...plans[0].shifts.flatMap(({ jobs }) => jobs.map(({ name }) => name))]).size).toBe(
      names.length + new Set(plan.flat()).size,
    );
    expect(
      Math.max(0, ...Object.values(Object.groupBy(standby!, ({ shifts }) => shifts[0].start.slice(0, 10))).map((own) => own!.length)),
    ).toBeLessThanOrEqual(3);
    expect(chances!.fitted).toBeLessThanOrEqual(0.1);
    for (const { name, shifts } of standby!) {
      for (const { worker, start, callBy } of shifts) {
        const at = plans[0].shifts.findIndex((own) => own.worker === worker && own.start === start);
        if (instantOf(plans[0].shifts[at].jobs.at(-1)!.end) > instantOf(callBy)) continue;
        const longer = plan.with(at, [...plan[at], project.jobs.findIndex((job) => job.name === name)]);
        expect(judge(project, Object.assign(longer, { waits: plan.waits }), ROUNDING).faults).toEqual([]);
        calls++;
      }
    }
  }
  expect(calls).toBeGreaterThan(5);
});
