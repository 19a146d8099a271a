import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { headroom } from '../../testing/command-line.ts';
import { scratchFolder } from '../../testing/scratch.ts';

const UNHURRIED = ['--iterations', '500', '--time-limit', '100'];
/** A hip takes 100 minutes nine times in ten, and else 160. Two fit a morning only if neither overruns. */
const TABLES = {
  'shifts.csv': 'worker,date,start,end\nAna,2027-03-01,08:00,11:30\nBen,2027-03-01,08:00,16:00\n',
  'jobs.csv': 'name,kind,duration,max_duration,value,worker\nA,Hip,,100,100,Ana\nB,Hip,,100,80,Ana\nC,,200,,500,Ben\n',
  'history.csv': `kind,duration\n${'Hip,100\n'.repeat(180)}${'Hip,160\n'.repeat(20)}`,
};

test('a plan made to a risk has that risk in a stress test of its export', () => {
  const folder = scratchFolder(TABLES);
  const planned = headroom(folder, ['plan', '.', '--risk', '15%', ...UNHURRIED, '--out', 'mine.csv', '--json']).json();
  const stressed = headroom(folder, ['stress', '.', 'mine.csv', ...UNHURRIED, '--out', 'chances.csv', '--json']).json();
  expect([planned.value, stressed.value]).toEqual([680, 680]);
  for (const risk of [planned.chances.fitted, stressed.stress.replay.risk]) expect(risk).toBeCloseTo((1 - 0.9 ** 2) / 2, 2);
  expect(readFileSync(join(folder, 'chances.csv'), 'utf8')).toMatch(/\nAna,2027-03-01 08:00,2,0\.1[89]/);
  expect(headroom(folder, ['plan', '.', '--risk', '0.05', ...UNHURRIED, '--json']).json()).toMatchObject({ value: 600, risk: 0 });
});

test('the estimates that hurt most are saved in a project file, where planning finds them', () => {
  const folder = scratchFolder({ ...TABLES, 'mine.csv': 'worker,job,start\nAna,A,08:00\nAna,B,09:40\nBen,C,08:00\n' });
  headroom(folder, ['import', '.', 'p.headroom']);
  const { nearby } = headroom(folder, ['stress', 'p.headroom', 'mine.csv', ...UNHURRIED, '--save-scenario', 'Slow hips', '--json']).json()
    .stress;
  expect(nearby).toMatchObject({ before: 680, after: 592, cancelled: [{ job: 'B' }] });
  expect(headroom(folder, ['plan', 'p.headroom', '--scenarios', 'worst', ...UNHURRIED, '--json']).json().value).toBeCloseTo(592, 5);
});

test('history gives each kind’s figures', () => {
  const { kinds } = headroom(scratchFolder(TABLES), ['history', '.', '--json']).json();
  expect(kinds).toMatchObject([{ kind: 'Hip', cases: 200, jobs: 2, usual: 100, mean: 106, most: 160 }]);
});

test.each([
  [['plan', '.', '--risk', '5'], /such as 5%/],
  [['plan', '.', '--hold-out'], /goes with --risk/],
  [['stress', '.', 'mine.csv', '--save-scenario', 'Slow'], /Only a \.headroom file/],
])('%j is refused with a remedy', (args, remedy) => {
  expect(headroom(scratchFolder(TABLES), args)).toMatchObject({ status: 2, stderr: expect.stringMatching(remedy) });
});
