import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { fixtureOf } from '../db/testing/contents.ts';
import * as library from '../library/index.ts';
import { createApi } from './api/api.ts';
import { INPUTS } from './api/inputs.ts';
import { openStore } from './api/sources.ts';
import { createProgram } from './cli/program.ts';
import { ROOT } from './locations.ts';
import { headroom } from './testing/command-line.ts';
import { scratchFolder } from './testing/scratch.ts';
import { surfaceOf } from './testing/surface.ts';

test('every command, flag, choice, route and library export of the first release is still there', () => {
  const released = readFileSync(new URL('testing/released-surface.txt', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  const present = new Set(surfaceOf(createProgram(), INPUTS, library));
  expect(released.filter((line) => !present.has(line) && !present.has(`${line} optional`))).toEqual([]);
});

test('the examples open under the names that they were released with', async () => {
  const folder = scratchFolder();
  const invoke = createApi({ projectsFolder: folder, settingsFolder: folder, emit: () => undefined });
  for (const id of ['field-day', 'theatre-week', 'hospital-round']) expect((await invoke('openExample', { id })).ok, id).toBe(true);
  await invoke('close', {});
  const example = (name) => join(ROOT, 'examples', name);
  expect(headroom(folder, ['import', example('field-day'), 'Day.headroom']).status).toBe(0);
  expect(headroom(folder, ['plan', example('hospital-round'), '--out', 'plan.csv']).status).toBe(0);
});

/** The paths to an answer's fields, such as `plans.shifts.jobs.start`. */
function fieldsOf(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, path));
  if (value === null || typeof value !== 'object') return [];
  return Object.entries(value).flatMap(([key, part]) => (part === undefined ? [] : [path + key, ...fieldsOf(part, `${path}${key}.`)]));
}

test('asked again, the first release’s file gets the same optima, with every JSON field that it had', async () => {
  const folder = scratchFolder({ 'Old.headroom': readFileSync(`${fixtureOf(1)}.headroom`) });
  const store = await openStore(join(folder, 'Old.headroom'), { access: 'read' });
  onTestFinished(() => store.close());
  const tables = Object.fromEntries(
    Object.entries(store.sheets).map(([name, { columns, rows }]) => [
      name,
      rows.map((row) => Object.fromEntries(row.map((cell, at) => [columns[at], cell]))),
    ]),
  );
  const [plan] = store.answers.latest('plan').answer.plans;
  const asked = {
    plan: { kind: 'plan' },
    sensors: { kind: 'sensors', curve: true },
    day: { kind: 'plan', readings: [{ job: 'Boiler', value: 80 }] },
    caution: { kind: 'caution' },
    outlook: { kind: 'scenarios', goal: 'average' },
    replan: { kind: 'replan', plan, scenario: 'José is ill' },
    fallbacks: { kind: 'fallbacks', plans: 2 },
    booking: { kind: 'book' },
    staffing: { kind: 'staffing' },
    risk: { kind: 'risk', level: 0.1 },
    stress: { kind: 'stress', plan, days: 200 },
    priorities: { kind: 'priorities', plans: 4 },
    roads: { kind: 'roads' },
  };
  for (const [topic, question] of Object.entries(asked)) {
    const [then, now] = [store.answers.latest(topic).answer, await library.answer(tables, question, { seconds: 60, iterations: 500 })];
    const present = new Set(fieldsOf(now));
    expect
      .soft(
        [...new Set(fieldsOf(then))].filter((field) => !present.has(field)),
        topic,
      )
      .toEqual([]);
    if (then.status === 'optimal') expect.soft(now.value, topic).toBeCloseTo(then.value, 4);
  }
});
