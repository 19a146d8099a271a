import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { headroom } from '../../testing/command-line.ts';
import { scratchFolder } from '../../testing/scratch.ts';

vi.setConfig({ testTimeout: 60_000 });

const PROJECT = {
  'p/shifts.csv': 'worker,date,start,end\nAna,2027-03-01,08:00,10:00\nBen,2027-03-01,08:00,10:00',
  'p/jobs.csv': 'name,duration,max_duration,value\nBoiler,60,70,100\nMeter,60,60,50\n=Survey,60,60,20',
  'p/settings.csv': 'setting,value\ntime_zone,UTC\nabsences,1\noverruns_per_shift,0',
};
const ASK = ['fallbacks', 'p', '--against', 'disruptions', '--iterations', '20000'];

test('the plans and their table go out, and come back in to say which to use today', () => {
  const folder = scratchFolder({ ...PROJECT, 'values.csv': 'job,value\nMeter,5' });
  const made = headroom(folder, [...ASK, '--plans', 'any', '--out', 'ready.csv', '--list-out', 'when.csv']);
  expect(made.stdout).toMatch(/Guaranteed at least 150\n[^]*Plan C +150 {2}Ben is absent/);
  expect(readFileSync(join(folder, 'when.csv'), 'utf8')).toContain('Ben is absent,C,,does not hold,does not hold,150');
  const today = (...words: string[]) => headroom(folder, [...ASK, '--prepared', 'ready.csv', ...words]).stdout;
  expect(today('--absent', 'ben', '--readings', 'values.csv')).toMatch(/Guaranteed at least 150\n[^]*Use Plan C\. Today it is worth 105\./);
  expect(today('--absent', 'Ben', '--long', 'Boiler')).toContain('No prepared plan holds today.');
  expect(headroom(folder, ['check', 'p', 'ready.csv', '--plan', 'b', '--json']).json().value).toBe(150);
  expect(headroom(folder, [...ASK, '--out', 'all.xlsx']).status).toBe(0);
});

test.each([
  [['--plans', '0'], /whole number from 1 to 100, or any/],
  [['--absent', 'Anna'], /no worker called “Anna”\. Did you mean “Ana”\?/],
  [['--rules'], /Add --against workload/],
  [['--method', 'splits'], /only for values that fall separately/],
])('%j is refused with a remedy', (words, remedy) => {
  const { status, stderr } = headroom(scratchFolder(PROJECT), [...ASK, ...words]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(remedy)]);
});
