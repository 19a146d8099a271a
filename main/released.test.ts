import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as library from '../solver/index.ts';
import { createApi } from './api/api.ts';
import { INPUTS } from './api/inputs.ts';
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
