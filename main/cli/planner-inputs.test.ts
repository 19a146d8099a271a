/** Inputs that trip other planners, one at a time, from files through the command line. every-question.test.ts puts them to the other questions. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test, vi } from 'vitest';
import { headroom } from '../testing/command-line.ts';
import { scratchFolder } from '../testing/scratch.ts';

vi.setConfig({ testTimeout: 60_000 });

const DAY_SHIFT = 'worker,date,start,end\nAna,2027-03-01,08:00,16:00\n';
const zone = (id: string) => `setting,value\ntime_zone,${id}\n`;
const minutes = ({ start, end }) => (Date.parse(end) - Date.parse(start)) / 60_000;
const jobsOf = (answer) => answer.plans[0].shifts.flatMap((shift) => shift.jobs);
const text = (folder: string, name: string) => readFileSync(join(folder, name), 'utf8');

function project(tables: Record<string, string | Uint8Array>): string {
  return scratchFolder(
    Object.fromEntries(
      Object.entries({ shifts: DAY_SHIFT, settings: zone('UTC'), mine: 'worker,job,start\n', ...tables }).map(([name, content]) => [
        `p/${name}.csv`,
        content,
      ]),
    ),
  );
}

describe.each(['plan', 'check'])('%s', (question) => {
  const run = (folder: string, ...options: string[]) =>
    headroom(folder, [question, 'p', ...(question === 'check' ? ['p/mine.csv'] : []), '--json', '--iterations', '200', ...options]);

  /** `check` is given the plan that `plan` writes. */
  function answer(folder: string, ...options: string[]) {
    if (question === 'check') headroom(folder, ['plan', 'p', '--iterations', '200', '--out', 'p/mine.csv', ...options]);
    const { status, stderr, json } = run(folder, '--out', 'out.csv', ...options);
    expect(status, stderr).toBe(0);
    return json();
  }

  test('a job after midnight goes on the night shift, and is exported with its own date', () => {
    const folder = project({
      shifts: 'worker,date,start,end\nAna,2027-03-01,19:00,09:00',
      jobs: 'name,duration,date,earliest,latest\nTurn,120,2027-03-02,01:00,04:00',
    });
    expect(minutes(answer(folder).plans[0].shifts[0])).toBe(840);
    expect(text(folder, 'out.csv')).toContain('Ana,Turn,2027-03-02 01:00,2027-03-02 03:00');
  });

  test('shifts last their real length across a clock change, and a skipped time is refused', () => {
    const tables = {
      settings: zone('Europe/Berlin'),
      shifts: 'worker,date,start,end\nAna,2026-03-28,22:00,06:00\nAna,2026-10-24,22:00,06:00',
    };
    const { shifts } = answer(project({ ...tables, jobs: 'name,duration\nLong,450' })).plans[0];
    expect(shifts.map((shift) => [minutes(shift), shift.jobs.length])).toEqual([
      [420, 0],
      [540, 1],
    ]);
    expect(run(project({ ...tables, jobs: 'name,duration,start\nA,5,2026-03-29 02:30' }))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/jobs, row 2, column start: .*does not exist/),
    });
  });

  test('a start in the hour that happens twice is exported with its offset', () => {
    const folder = project({
      settings: zone('Europe/Berlin'),
      shifts: 'worker,date,start,end\nAna,2026-10-24,22:00,06:00',
      jobs: 'name,duration,start\nA,45,2026-10-25 02:30+01:00',
    });
    expect(jobsOf(answer(folder))[0].start).toBe('2026-10-25T02:30:00+01:00');
    expect(text(folder, 'out.csv')).toContain('2026-10-25 02:30+01:00,2026-10-25 03:15,');
  });

  test('durations are read in every spelling, and bad ones refused with row and column', () => {
    const spellings = ['1:30', '1.5h', '"1,5h"', '90m', '90 min', 'PT1H30M', '1h45m', '12.5h'];
    const jobs = ['name,duration', ...spellings.map((spelling, at) => `J${at},${spelling}`)].join('\n');
    const planned = jobsOf(answer(project({ jobs, shifts: 'worker,start,end\nAna,2027-03-01 00:00,2027-03-03 00:00' })));
    expect(planned.sort((a, b) => a.name.localeCompare(b.name)).map(minutes)).toEqual([90, 90, 90, 90, 90, 90, 105, 750]);
    expect(run(project({ jobs: 'name,duration\nA,-5\nB,abc' }))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^jobs, row 2, column duration: .*\njobs, row 3, column duration: /m),
    });
  });

  test('work starts with the shift, not after its break', () => {
    const folder = project({
      shifts: 'worker,date,start,end,break_start,break_end\nAna,2027-03-01,08:30,18:30,13:00,13:30',
      jobs: 'name,duration\nA,30\nB,30',
    });
    expect(jobsOf(answer(folder)).map(({ start }) => start.slice(11, 16))).toEqual(['08:30', '09:00']);
  });

  test('a semicolon file with a title and blank rows holds one job, and no rows are reported', () => {
    const planned = jobsOf(answer(project({ jobs: 'Week 9\r\n\r\nname;duration\r\n;\r\n"Pump; north";1,5h\r\n\r\n' })));
    expect(planned.map((job) => [job.name, minutes(job)])).toEqual([['Pump; north', 90]]);
    expect(answer(project({ jobs: 'Week 9\r\nname;duration\r\n' })).warnings).toContain('The table jobs has no rows.');
  });

  test('names are the same in every encoding', () => {
    const jobs = 'name,duration,worker\nMüller,30,José\n';
    for (const bytes of [
      Buffer.from(jobs, 'latin1'),
      Buffer.from(jobs),
      Buffer.from(`\uFEFF${jobs}`),
      Buffer.from(`\uFEFF${jobs}`, 'utf16le'),
    ]) {
      expect(answer(project({ jobs: bytes, shifts: DAY_SHIFT.replace('Ana', 'José') })).plans[0].shifts).toMatchObject([
        { worker: 'José', jobs: [{ name: 'Müller' }] },
      ]);
    }
  });

  test('awkward names go out as text and come back the same', () => {
    const folder = project({ shifts: DAY_SHIFT.replace('Ana', '李娜'), jobs: 'name,duration\n"a, ""b""\nc",30\n=1+1,30' });
    answer(folder);
    expect(text(folder, 'out.csv')).toMatch(/^\uFEFF[^]*李娜,'=1\+1,/);
    expect(
      jobsOf(headroom(folder, ['check', 'p', 'out.csv', '--json']).json())
        .map(({ name }) => name)
        .sort(),
    ).toEqual(['=1+1', 'a, "b"\nc']);
  });

  test('an unclear date names its setting, and an impossible one its row', () => {
    const dated = (date: string) => project({ shifts: DAY_SHIFT.replace('2027-03-01', date), jobs: 'name,duration\nA,30' });
    expect(run(dated('03/04/26'))).toMatchObject({ status: 2, stderr: expect.stringContaining('date_order') });
    expect(jobsOf(answer(dated('03/04/26'), '--set', 'date_order=month-day'))[0].start).toMatch(/^2026-03-04/);
    expect(run(dated('31/02/2026'))).toMatchObject({ status: 2, stderr: expect.stringContaining('shifts, row 2, column date') });
  });

  test('a project made in Shanghai has the same times and exports in Los Angeles', () => {
    const folder = project({ settings: 'setting,value', jobs: 'name,duration\nA,30', mine: 'worker,job,start\nAna,A,08:00' });
    headroom(folder, ['import', 'p', 'p.headroom'], { TZ: 'Asia/Shanghai' });
    const [east, west] = ['Asia/Shanghai', 'America/Los_Angeles'].map((TZ) => {
      const { plans } = headroom(
        folder,
        [question, 'p.headroom', ...(question === 'check' ? ['p/mine.csv'] : []), '--json', '--out', 'out.xlsx'],
        { TZ },
      ).json();
      headroom(folder, ['export', 'p.headroom', 'tables'], { TZ });
      const tables = readdirSync(join(folder, 'tables')).map((name) => text(folder, `tables/${name}`));
      return { plans, tables, sheet: utils.sheet_to_csv(read(readFileSync(join(folder, 'out.xlsx'))).Sheets.Plan) };
    });
    expect(west).toEqual(east);
    expect([jobsOf(west)[0].start, west.sheet]).toEqual(['2027-03-01T08:00:00+08:00', expect.stringContaining('Ana,A,2027-03-01 08:00')]);
  });
});

describe('what goes to the workers', () => {
  function exported(name: string) {
    const folder = project({
      settings: zone('Europe/Berlin'),
      shifts: 'worker,date,start,end\nA/B,2027-03-01,23:30,06:00\nA:B,2027-03-01,08:00,16:00\nplan,2027-03-01,08:00,16:00',
      jobs: 'name,duration,worker,Phone\n<b>Turn</b>,60,A/B,0123\n=1+1,30,A:B,',
    });
    expect(headroom(folder, ['plan', 'p', '--out', name]).status).toBe(0);
    return readFileSync(join(folder, name));
  }

  test('the workbook has a sheet for each, whatever their names, with real times and the jobs’ notes', () => {
    const { SheetNames, Sheets } = read(exported('plan.xlsx'));
    expect(SheetNames.toSorted()).toEqual(['A B', 'A B 2', 'Hours by week', 'Left out', 'Plan', 'Shifts used', 'Summary', 'plan 2']);
    const rows = ['A B', 'A B 2'].flatMap((name) => utils.sheet_to_json(Sheets[name]));
    expect(rows).toContainEqual(
      expect.objectContaining({ Start: expect.closeTo(46_447 + 23.5 / 24, 6), Job: '<b>Turn</b>', Phone: '0123' }),
    );
    expect(rows).toContainEqual(expect.objectContaining({ Job: '=1+1' }));
  });

  test('each calendar holds one worker’s jobs, in UTC', () => {
    const calendars = Object.values(unzipSync(exported('plan.zip'))).map((bytes) => strFromU8(bytes));
    expect(calendars.map((calendar) => calendar.match(/^(DTSTART|SUMMARY).*/gm)).sort()).toEqual([
      ['DTSTART:20270301T070000Z', 'SUMMARY:=1+1'],
      ['DTSTART:20270301T223000Z', 'SUMMARY:<b>Turn</b>'],
    ]);
  });

  test('a day sheet names the day past midnight, and shows names as text', () => {
    const page = exported('plan.html').toString();
    expect(page).toContain('23:30–Tue 2 Mar 00:30');
    expect(page).toContain('&#60;b&#62;Turn');
  });
});

test('the template is written once, and import takes a setting and a code page', () => {
  const folder = project({
    shifts: Buffer.concat([
      Buffer.from('worker,date,start,end\n'),
      Buffer.from([0xc0, 0xed, 0xed, 0xe0]),
      Buffer.from(',03/04/26,8:00,9:00'),
    ]),
    jobs: 'name,duration\nA,5',
  });
  expect([1, 2].map(() => headroom(folder, ['template', 'empty.xlsx']).status)).toEqual([0, 2]);
  expect(headroom(folder, ['import', 'p', 'p.headroom', '--encoding', 'windows-1251', '--set', 'date_order=day-month']).status).toBe(0);
  expect(headroom(folder, ['plan', 'p.headroom', '--json']).json().plans[0].shifts).toMatchObject([
    { worker: 'Анна', start: '2026-04-03T08:00:00+00:00' },
  ]);
});
