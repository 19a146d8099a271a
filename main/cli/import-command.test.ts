import { expect, test, vi } from 'vitest';
import { headroom } from '../testing/command-line.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { CARE, POSTCODES, THEATRES, workbookOf } from '../testing/workbooks.ts';

vi.setConfig({ testTimeout: 60_000 });

const visits = (answer) => answer.plans[0].shifts.flatMap((shift) => shift.jobs.map((job) => ({ ...job, worker: shift.worker })));

test('a question stops the command and says how to answer; the answers are remembered for an update', () => {
  const next = { ...CARE, 'Care plans': CARE['Care plans'].replace('|45|', '|60|') };
  const folder = scratchFolder({ 'care.xlsx': workbookOf(CARE), 'next.xlsx': workbookOf(next), 'zip.csv': POSTCODES });
  const first = ['import', 'care.xlsx', 'p.headroom', '--with', 'zip.csv'];
  expect(headroom(folder, first)).toMatchObject({ status: 2, stderr: expect.stringContaining('--answer "Rota/code e=…"') });
  expect(headroom(folder, [...first, '--answer', 'Rota/code E=7-13', '--mapping-out', 'care.json'])).toMatchObject({
    stdout: expect.stringContaining('workers (3), shifts (7), jobs (4), sites (3), links (1)'),
    stderr: expect.stringContaining('“Mins” as duration'),
  });
  const changed = /jobs: 1 changed and 3 unchanged\n {2}Changed Mr Cole Morning; Duration: “45” → “60”/;
  expect(headroom(folder, ['import', 'next.xlsx', 'p.headroom', '--update', '--dry-run']).stdout).toMatch(changed);
  expect(headroom(folder, ['import', 'next.xlsx', 'p.headroom', '--update']).stdout).toMatch(changed);

  const plan = (...source: string[]) => visits(headroom(folder, ['plan', ...source, '--json', '--iterations', '300']).json());
  const planned = plan('p.headroom');
  const by = (client: string) => new Set(planned.filter(({ name }) => name.startsWith(client)).map(({ worker }) => worker));
  expect([planned.length, by('Mrs Ash').has('Omar Said'), by('Mr Birch').has('Pia Voss')]).toEqual([13, false, false]);
  const times = (list) => list.map(({ name, worker, start, end }) => [name, worker, start, end]);
  expect(times(plan('next.xlsx', '--with', 'zip.csv', '--mapping', 'care.json'))).toEqual(times(planned));
});

test('a theatre workbook is planned as it stands, and a wrong answer is refused', () => {
  const folder = scratchFolder({ 'list.xlsx': workbookOf(THEATRES) });
  const plan = (answer: string) => headroom(folder, ['plan', 'list.xlsx', '--json', '--iterations', '200', '--answer', answer]);
  expect(plan('column Laser=kit')).toMatchObject({ status: 2, stderr: expect.stringContaining('“kit” does not answer') });
  const planned = visits(plan('column Laser=resource').json());
  expect(planned.map(({ name, worker }) => `${name} ${worker}`).sort()).toEqual(['N1 East', 'N2 East', 'N3 West', 'N4 West']);
  expect(new Set(planned.filter(({ worker }) => worker === 'East').map(({ start }) => start.slice(0, 10))).size).toBe(2);
});
