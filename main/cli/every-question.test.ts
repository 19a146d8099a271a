/** The awkward files and times of planner-inputs.test.ts, all in one project, put to each question. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { headroom } from '../testing/command-line.ts';
import { scratchFolder } from '../testing/scratch.ts';

vi.setConfig({ testTimeout: 120_000 });

const SPELLINGS = ['1:30', '1.5h', '1,5h', '90m', '90 min', 'PT1H30M', '1h45m', '12.5h'];
const SHIFTS = [
  'worker,date,start,end,break_start,break_end',
  'José,2026-03-02,19:00,09:00,,',
  'Ben,2026-03-28,22:00,06:00,,',
  'Ben,2026-10-24,22:00,06:00,,',
  '李娜,2026-05-04,08:30,18:30,13:00,13:30',
  'Cy,,2026-06-01 00:00,2026-06-03 00:00,,',
].join('\n');
const JOBS = [
  'Week 9',
  '',
  'name;duration;worker;date;earliest;latest',
  ';;;;;',
  'Müller;120;José;2026-03-03;01:00;04:00',
  '"Pump; north";450;Ben;;;',
  '"a, ""b""\nc";30;;2026-05-04;;',
  '=1+1;30;;2026-05-04;;',
  ...SPELLINGS.map((spelling, at) => `J${at};${spelling};Cy;;;`),
  '',
  '',
].join('\r\n');
const minutes = ({ start, end }) => (Date.parse(end) - Date.parse(start)) / 60_000;

function awkwardProject(): string {
  const folder = scratchFolder({
    'p/shifts.csv': Buffer.from(`\uFEFF${SHIFTS}`, 'utf16le'),
    'p/jobs.csv': Buffer.from(JOBS, 'latin1'),
    'p/scenarios.csv': '\uFEFFscenario,probability,subject,change,to\nQuick,0.5,Müller,duration,100',
    'p/history.csv': `kind\tduration${'\nroutine\t1,5h'.repeat(8)}`,
  });
  headroom(folder, ['import', 'p', 'p.headroom'], { TZ: 'Europe/Berlin' });
  headroom(folder, ['plan', 'p.headroom', '--iterations', '200', '--out', 'mine.csv']);
  return folder;
}

const FAULTY = {
  'p/shifts.csv': 'worker,date,start,end\nAna,03/04/26,08:00,16:00\nAna,2026-02-31,08:00,16:00',
  'p/settings.csv': 'setting,value\ntime_zone,Europe/Berlin',
  'p/jobs.csv': 'name,duration,start\nA,-5,\nB,abc,\nC,5,2026-03-29 02:30',
  'mine.csv': 'worker,job,start',
};
const PLANNING = [
  'sensors',
  'caution',
  'plan --scenarios average',
  'replan mine.csv',
  'fallbacks',
  'book',
  'plan --risk 5%',
  'priorities',
  'stress mine.csv',
];

function ask(folder: string, project: string, words: string, ...options: string[]) {
  const [question, ...rest] = words.split(' ');
  return headroom(folder, [question, project, ...rest, '--json', '--iterations', '200', ...options], { TZ: 'America/Los_Angeles' });
}

test('each question that plans reads every spelling, keeps the project’s clock on a machine in another zone, and exports names as text', () => {
  const folder = awkwardProject();
  for (const words of PLANNING) {
    const { status, stderr, json } = ask(folder, 'p.headroom', words, '--out', 'out.csv');
    expect(status, `${words}: ${stderr}`).toBe(0);
    const { shifts } = json().plans[0];
    const on = (day: string) => shifts.find(({ start }) => start.startsWith(day));
    expect(['2026-03-02', '2026-03-28', '2026-10-24'].map((day) => [minutes(on(day)), on(day).jobs.map(({ name }) => name)])).toEqual([
      [840, ['Müller']],
      [420, []],
      [540, ['Pump; north']],
    ]);
    expect(on('2026-05-04').jobs.map(({ start }) => start)).toEqual(['2026-05-04T08:30:00+02:00', '2026-05-04T09:00:00+02:00']);
    expect(
      on('2026-06-01')
        .jobs.toSorted((a, b) => a.name.localeCompare(b.name))
        .map(minutes),
    ).toEqual([90, 90, 90, 90, 90, 90, 105, 750]);
    // Their CSV files are lists of shifts, not plans.
    if (/^(book|stress)/.test(words)) continue;
    const csv = readFileSync(join(folder, 'out.csv'), 'utf8');
    for (const row of ['José,Müller,2026-03-03 01:00,2026-03-03 03:00', "李娜,'=1+1,", '李娜,"a, ""b""\nc",']) expect(csv).toContain(row);
  }
});

test.each([...PLANNING, 'staffing', 'roads'])('%s refuses what it cannot be sure of, by row and column', (words) => {
  const { status, stderr } = ask(scratchFolder(FAULTY), 'p', words);
  expect(status).toBe(2);
  const faults = [
    /date_order/,
    /shifts, row 3, column date/,
    /jobs, row 2, column duration/,
    /jobs, row 3, column duration/,
    /jobs, row 4, column start: .*does not exist/,
  ];
  for (const fault of faults) expect(stderr).toMatch(fault);
});
