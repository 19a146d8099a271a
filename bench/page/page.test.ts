import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../main/testing/scratch.ts';
import { keep, keptRuns } from './kept.ts';
import { pageOf } from './page.ts';

const run = (commit, rows) => ({ command: 'npm run bench -- solomon', commit, machine: 'A machine', rows });
const gaps = (byInstance) => Object.entries(byInstance).map(([instance, gap]) => ({ instance, 'above, %': gap, status: '' }));
const lineOf = (folder, suite) =>
  pageOf(folder, [])
    .split('\n')
    .find((line) => line.startsWith(`| \`${suite}`));

test('a run of some cases replaces only its own rows, and the totals follow', () => {
  const folder = scratchFolder();
  keep(folder, 'solomon', run('aaa', gaps({ C101: '0.00', C102: '0.90', 'solomon, mean of 2': '0.45' })), true);
  expect(lineOf(folder, 'solomon')).toMatch(/Mean 0.45%, worst 0.90%.*Missed\*\*, with 2 of 56 run/);
  keep(folder, 'solomon', run('bbb', gaps({ C102: '0.10' })), false);
  expect(keptRuns(folder, 'solomon')).toEqual([run('aaa', gaps({ C101: '0.00' })), run('bbb', gaps({ C102: '0.10' }))]);
  expect(lineOf(folder, 'solomon')).toMatch(/Mean 0.05%.*\| Met, with 2/);
  expect(pageOf(folder, [])).toMatch(/aaa.*bbb/);
  keep(folder, 'solomon', run('ccc', gaps({ R101: '–' })), true);
  expect(lineOf(folder, 'solomon')).toMatch(/Missed\*\*, with 1 of/);
});

test('a lead within the noise is not shown, whatever the suite says', () => {
  const folder = scratchFolder();
  const verdictAt = (guarantee) => {
    keep(
      folder,
      'sensors-field',
      { ...run('aaa', [{ project: 'P', guarantee, plan: 1000, target: 'met' }]), command: 'sensors-field' },
      true,
    );
    return lineOf(folder, 'sensors-field').split(' | ').at(-1);
  };
  expect([verdictAt(1002), verdictAt(1020)]).toEqual(['**Not shown** |', 'Met |']);
});

test('docs/benchmarks.md has the figures that are kept', () => {
  const figures = (page) => page.split('\n## Other suites')[0];
  expect(figures(readFileSync('docs/benchmarks.md', 'utf8')).trim()).toBe(figures(pageOf('bench/results', [])).trim());
});
