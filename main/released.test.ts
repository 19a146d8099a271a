import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../solver/index.ts';
import { INPUTS } from './api/inputs.ts';
import { createProgram } from './cli/program.ts';
import { surfaceOf } from './testing/surface.ts';

test('every command, flag, choice, route and library export of the first release is still there', () => {
  const released = readFileSync(new URL('testing/released-surface.txt', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  const present = new Set(surfaceOf(createProgram(), INPUTS, library));
  expect(released.filter((line) => !present.has(line) && !present.has(`${line} optional`))).toEqual([]);
});
