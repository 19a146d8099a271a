import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatNumber } from './format.ts';
import { LIMITS, MEGABYTE, mostRows } from './limits.ts';
import { sheetOf } from './sheets.ts';
import { STREET_LIMITS } from './streets/types.ts';
import { TABLE_NAMES } from './tables.ts';
import { validProject } from './validate/project.ts';
import { validObservations } from './validate/readings.ts';

test('docs/limits.md states every limit', () => {
  const stated = readFileSync('docs/limits.md', 'utf8').match(/\d[\d,]*\d( MB)?/g);
  const limits = [...Object.entries(LIMITS), ...Object.entries(STREET_LIMITS), ...TABLE_NAMES.map((table) => [table, mostRows(table)])];
  const inWords = ([name, most]) => (name.endsWith('Bytes') ? `${formatNumber(most / MEGABYTE)} MB` : formatNumber(most));
  expect(limits.filter((limit) => !stated.includes(inWords(limit)))).toEqual([]);
});

test('too many readings are refused before any is read', () => {
  const { project } = validProject({
    shifts: sheetOf([{ worker: 'Ana', start: '08:00', end: '16:00' }]),
    jobs: sheetOf([{ name: 'A', duration: 30 }]),
  });
  const readings = { columns: ['job', 'value'], rows: Array(LIMITS.readings + 1).fill(['Nobody', 'soon']) };
  expect(() => validObservations(readings, project)).toThrow(/^readings: This table has more than 200,000 rows[^\n]*$/);
});
