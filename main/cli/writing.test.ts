import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, linkSync, openSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../locations.ts';
import { headroom } from '../testing/command-line.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { createProgram } from './program.ts';

const FILES = {
  'p/shifts.csv': 'worker,date,start,end\nAna,2027-03-01,08:00,12:00',
  'p/jobs.csv': 'name,duration\nRoof,60',
  'mine.csv': 'worker,job,start\nAna,Roof,08:00',
  'readings.csv': 'job,value',
  'Week.xlsx': 'never read',
};
const PLAN = [join(ROOT, 'bin', 'headroom.js'), 'plan', 'p', '--iterations', '50', '--time-limit', '60', '--out', 'plan.csv'];

test.skipIf(process.platform === 'win32').each([
  ['plan Week.xlsx --out Week.xlsx', 'which the command reads'],
  ['plan p --out p/jobs.csv', 'which the command reads'],
  ['plan p --out soft.csv', 'which the command reads'],
  ['plan p --out hard.csv', 'which the command reads'],
  ['plan linked --out p/../p/jobs.csv', 'which the command reads'],
  ['plan p --readings readings.csv --out readings.csv', 'which the command reads'],
  ['stress p mine.csv --out mine.csv', 'which the command reads'],
  ['fallbacks p --prepared mine.csv --list-out mine.csv', 'which the command reads'],
  ['history Week.xlsx --out Week.xlsx', 'which the command reads'],
  ['export Week.xlsx Week.xlsx', 'which the command reads'],
  ['export p linked', 'which the command reads'],
  ['plan p --out linked/travel.csv', 'one of the project’s tables'],
  ['sensors p --out new.csv --sensors-out new.csv', 'its own name'],
])('%s is refused', async (line, words) => {
  const folder = scratchFolder(FILES);
  symlinkSync(join(folder, 'p'), join(folder, 'linked'));
  symlinkSync(join(folder, 'p/jobs.csv'), join(folder, 'soft.csv'));
  linkSync(join(folder, 'p/jobs.csv'), join(folder, 'hard.csv'));
  const args = line.split(' ').map((word, at) => (at === 0 || word.startsWith('--') ? word : `${folder}/${word}`));
  await expect(createProgram().parseAsync(args, { from: 'user' })).rejects.toThrow(words);
  for (const [name, text] of Object.entries(FILES)) expect(readFileSync(join(folder, name), 'utf8')).toBe(text);
});

test('an answer that cannot be printed is a failure, and its file is still written', () => {
  const cwd = scratchFolder(FILES);
  const readOnly = openSync(join(cwd, 'mine.csv'), 'r');
  const { status, stderr } = spawnSync(process.execPath, [...PLAN, '--json'], { cwd, stdio: ['ignore', readOnly, 'pipe'] });
  closeSync(readOnly);
  expect([status, existsSync(join(cwd, 'plan.csv'))]).toEqual([2, true]);
  expect(String(stderr)).toContain('Standard output could not be written');
});

test('pipes that their readers close do not stop the file', async () => {
  const cwd = scratchFolder(FILES);
  const run = spawn(process.execPath, PLAN, { cwd });
  run.stdout.destroy();
  run.stderr.destroy();
  expect((await once(run, 'exit'))[0]).toBe(0);
  expect(readFileSync(join(cwd, 'plan.csv'), 'utf8')).toContain('Ana,Roof');
});

test('with no plan to write the file stays as it was, and --allow-short writes the jobs that fit', () => {
  const cwd = scratchFolder({ ...FILES, 'p/jobs.csv': 'name,duration\nRoof,60\nBarn,600', 'plan.csv': 'old' });
  const ask = (...flags: string[]) => headroom(cwd, ['fallbacks', 'p', '--time-limit', '60', '--json', '--out', 'plan.csv', ...flags]);
  expect(ask()).toMatchObject({ status: 3, stderr: expect.stringContaining('plan.csv, which is left as it was') });
  expect(readFileSync(join(cwd, 'plan.csv'), 'utf8')).toBe('old');
  const short = ask('--allow-short');
  expect([short.status, short.json().status]).toEqual([3, 'short']);
  expect(readFileSync(join(cwd, 'plan.csv'), 'utf8')).toContain('Ana,Roof');
});
