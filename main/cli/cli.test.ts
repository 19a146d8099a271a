import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EXAMPLES } from '../api/shelf.ts';
import { EXAMPLES_FOLDER } from '../locations.ts';
import { headroom } from '../testing/command-line.ts';
import { scratchFolder } from '../testing/scratch.ts';

const WARD = {
  'ward/shifts.csv': 'worker,date,start,end\nAna,2027-03-01,08:00,10:00\n',
  'ward/jobs.csv': 'name,duration,value,min_value,Phone\nA,90,100,0,0123\nB,90,80,0,\n',
  'ward/sensors.csv': 'name,jobs\nS,A\n',
};

test.each(EXAMPLES)('check gives the value of the exported plan for $id', ({ id }) => {
  const folder = scratchFolder();
  const project = join(EXAMPLES_FOLDER, id);
  const planned = headroom(folder, ['plan', project, '--iterations', '2000', '--out', 'plan.csv', '--json']);
  expect(planned.status).toBe(0);
  expect(headroom(folder, ['check', project, 'plan.csv', '--json']).json().value).toBeCloseTo(planned.json().value, 6);
});

test('sensors, then readings, from a project file', () => {
  const folder = scratchFolder({ ...WARD, 'readings.csv': 'job,value\nA,25\n' });
  expect(headroom(folder, ['import', 'ward', 'ward.headroom']).status).toBe(0);
  expect(headroom(folder, ['sensors', 'ward.headroom', '--sensors-out', 'list.csv']).stdout).toContain('Guaranteed at least 44.44');
  expect(readFileSync(join(folder, 'list.csv'), 'utf8')).toContain('S,A,,100,0');
  expect(headroom(folder, ['plan', 'ward.headroom', '--readings', 'readings.csv', '--json']).json().value).toBe(60);
  expect(headroom(folder, ['plan', 'ward.headroom', '--set', 'drops=0', '--json']).json().value).toBe(100);
});

test('tables come out as they went in, notes too, and an import never replaces a file', () => {
  const folder = scratchFolder(WARD);
  for (const step of [
    ['import', 'ward', 'a.headroom'],
    ['export', 'a.headroom', 'a.xlsx'],
    ['import', 'a.xlsx', 'b.headroom'],
    ['export', 'b.headroom', 'out'],
  ]) {
    expect(headroom(folder, step).status).toBe(0);
  }
  expect(readFileSync(join(folder, 'out', 'jobs.csv'), 'utf8')).toBe(`\uFEFF${WARD['ward/jobs.csv'].replaceAll('\n', '\r\n')}`);
  expect(headroom(folder, ['import', 'ward', 'a.headroom'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('already exists'),
  });
});

test('bad input exits with 2, names every fault, and imports nothing', () => {
  const folder = scratchFolder({ ...WARD, 'ward/jobs.csv': 'name,duration\nA,abc\n\nB,-5\n' });
  const { status, stderr } = headroom(folder, ['import', 'ward', 'ward.headroom']);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^jobs, row 2, column duration: .*\njobs, row 4, column duration: /);
  expect(existsSync(join(folder, 'ward.headroom'))).toBe(false);
});

test.each([
  [['plan', 'nowhere']],
  [['plan', 'ward', '--set', 'drop=1']],
  [['plan', 'ward', '--time-limit', 'x']],
  [['plan', 'ward', '--out', 'a.pdf']],
  [['plot', 'ward']],
])('%j exits with 2', (args) => {
  expect(headroom(scratchFolder(WARD), args)).toMatchObject({ status: 2, stdout: '' });
});

test('a short answer and an invalid plan exit with 3', () => {
  const folder = scratchFolder({
    ...WARD,
    'ward/jobs.csv': 'name,duration\nA,90\nB,90\n',
    'mine.csv': 'worker,job,start\nAna,A,08:00\nAna,B,09:30\n',
  });
  expect(headroom(folder, ['plan', 'ward']).status).toBe(3);
  expect(headroom(folder, ['check', 'ward', 'mine.csv'])).toMatchObject({
    status: 3,
    stdout: expect.stringContaining('runs past its limit of 10:00'),
  });
});

test('scenarios, then a replan from the export, after a shift has gone from the tables', () => {
  const shifts = 'worker,date,start,end\nAna,2027-03-01,08:00,10:00\n';
  const tables = { 'jobs.csv': 'name,duration,value\nA,90,100\nB,90,80\n', 'scenarios.csv': 'scenario,subject,change\nIll,Ana,absent\n' };
  const project = (name: string, more: string) =>
    Object.fromEntries(Object.entries({ ...tables, 'shifts.csv': shifts + more }).map(([file, text]) => [`${name}/${file}`, text]));
  const folder = scratchFolder({ ...project('both', 'Ben,2027-03-01,08:00,10:00\n'), ...project('one', '') });
  expect(headroom(folder, ['plan', 'both', '--scenarios', 'average'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('“Ill” has no probability'),
  });
  expect(headroom(folder, ['plan', 'both', '--scenarios', 'worst', '--method', 'max-min'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('does not apply'),
  });
  expect(headroom(folder, ['plan', 'both', '--scenarios', 'worst', '--out', 'plan.csv']).stdout).toMatch(
    /Guaranteed in every scenario 100[^]*Ill: 100 .*Ana cancels B/,
  );
  expect(headroom(folder, ['replan', 'both', 'plan.csv', '--scenario', 'ill', '--json']).json()).toMatchObject({
    value: 100,
    replanning: { moves: 0 },
  });
  expect(headroom(folder, ['replan', 'one', 'plan.csv', '--moves', '0', '--json']).json()).toMatchObject({
    value: 80,
    warnings: [expect.stringContaining('passed over')],
  });
  expect(headroom(folder, ['replan', 'one', 'plan.csv', '--moves', '1']).stdout).toContain('Ana: Takes A at 08:00. Cancels B at 08:00.');
  expect(headroom(folder, ['caution', 'both', '--json']).json().levels).toHaveLength(4);
});
