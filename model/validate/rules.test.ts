import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sheetOf, type Sheets } from '../sheets.ts';
import { TABLES } from '../tables.ts';
import type { TableDeclaration } from '../table-declaration.ts';
import { projectOf, sheetsOf, shift, type Tables } from '../testing/tables.ts';
import { Zone } from '../zone.ts';
import { validPlanFile } from './plan-file.ts';
import { validate, withNotesSettled } from './project.ts';

const at = (instant?: number) => (Number.isFinite(instant) ? new Zone('UTC').iso(instant!).slice(8, 16) : undefined);
const job = (name: string, rest = {}) => ({ name, duration: 30, ...rest });
const WEEK = [shift('Ana', '08:00', '16:00', { days: 'Mon-Wed' }), shift('Ben')];
const inFile = (sheets: Sheets): Sheets =>
  Object.fromEntries(
    Object.entries(sheets).map(([table, sheet]) => [table, { ...sheet, ids: sheet.rows.map((_, row) => `${table}${row}`) }]),
  );
const places = (found: readonly { table: string; row?: number; column?: string }[]) =>
  found.map(({ table, row, column }) => `${table} ${row} ${column}`);

test('a job takes on its site’s skills and bans, and its own preferences replace the site’s', () => {
  const { jobs } = projectOf({
    shifts: [shift('Ana'), shift('Ben'), shift('Cy, Jr')],
    sites: [{ name: 'Mill', x: 0, y: 0, skills: 'Hoist; gas', never: 'Cy, Jr', prefer: 'Ana' }],
    jobs: [job('A', { site: 'mill', skills: 'hoist', never: 'ana', prefer: 'Ben' }), job('B', { site: 'Mill', client: 'MILL' })],
  });
  expect(jobs).toMatchObject([
    { skills: ['hoist', 'gas'], never: [0, 2], prefer: [1], client: 'Mill' },
    { skills: ['Hoist', 'gas'], never: [2], prefer: [0], client: 'Mill' },
  ]);
});

test.each([
  [{ date: '2027-03-01', windows: '14-16; 8-10', earliest: '09:00' }, ['01T09:00 01T10:00', '01T14:00 01T16:00']],
  [{ date: '2027-03-01', windows: '8-10; 14-16', start: '15:00' }, ['01T14:00 01T16:00']],
  [{ date: '2027-03-01', windows: '22:00-02:00', due: '01:00' }, ['01T22:00 02T02:00 02T01:00']],
  [{ windows: '2027-03-02T08:00/2027-03-03T09:00' }, ['02T08:00 03T09:00']],
  [
    { date: '2027-03-02', last_date: '2027-03-09', windows: '8-9', due: '8:30' },
    ['02T08:00 02T09:00 02T08:30', '03T08:00 03T09:00 03T08:30'],
  ],
  [{ earliest: '10:00', last_date: '2027-03-01' }, ['28T10:00 01T00:00', '01T10:00 02T00:00']],
  [{ due: '2027-03-02 09:00' }, ['02T09:00']],
])('the windows of %j', (cells, expected) => {
  const [{ windows }] = projectOf({ shifts: WEEK, jobs: [job('A', cells)] }).jobs;
  expect(windows.map(({ earliest, lastStart, due }) => [earliest, lastStart, due].map(at).filter(Boolean).join(' '))).toEqual(expected);
});

test('a floating break keeps within its shift, by day and by night', () => {
  const { shifts } = projectOf({
    shifts: [
      shift('Ana', '08:00', '16:00', { break_minutes: 30 }),
      shift('Ben', '12:30', '20:00', { break_minutes: 30, break_start: '12:00', break_end: '14:00' }),
      shift('Cy', '22:00', '06:00', { break_minutes: 30, break_start: '01:00', break_end: '03:00' }),
    ],
    jobs: [],
  });
  expect(shifts.map(({ floatingBreak: own, pause }) => [at(own?.start), at(own?.end), pause])).toEqual([
    ['01T08:00', '01T16:00', undefined],
    ['01T12:30', '01T14:00', undefined],
    ['02T01:00', '02T03:00', undefined],
  ]);
});

test('a job with a priority is required only if it cannot wait', () => {
  const cells = [{}, { priority: 'P2' }, { priority: 2, last_date: '2027-03-03' }, { priority: 2, last_date: '2027-03-04' }];
  const { jobs } = projectOf({ shifts: WEEK, jobs: cells.map((own, row) => job(`J${row}`, own)) });
  expect(jobs.map(({ required }) => required)).toEqual([true, false, true, false]);
});

test('repeating rows are written out with their own ids, and other tables may name them whole or by day', () => {
  const { project, faults } = validate(
    inFile(
      sheetsOf({
        shifts: WEEK,
        jobs: [job('Wash', { days: 'daily' }), job('Lunch', { days: 'Mon; Wed; Fri' }), job('Review')],
        links: [
          { first: 'Wash', then: 'Lunch', min_gap: '2h' },
          { first: 'Wash @ 2027-03-02', then: 'Review' },
        ],
        scenarios: [{ scenario: 'Slow', subject: 'Wash', change: 'duration', to: 60, date: '2027-03-02' }],
        sensors: [{ name: 'Call', jobs: 'Lunch; Review' }],
        measures: [{ name: 'Help', subject: 'Lunch', cost: 5, max_duration: 30 }],
      }),
    ),
  );
  expect(faults).toEqual([]);
  expect(project!.shifts.map(({ id }) => id)).toEqual(['shifts0@2027-03-01', 'shifts0@2027-03-02', 'shifts0@2027-03-03', 'shifts1']);
  expect(project!.jobs.slice(2).map(({ id, name }) => `${id} ${name}`)).toEqual([
    'jobs0@2027-03-03 Wash @ 2027-03-03',
    'jobs1@2027-03-01 Lunch @ 2027-03-01',
    'jobs1@2027-03-03 Lunch @ 2027-03-03',
    'jobs2 Review',
  ]);
  expect(project!.links!.map(({ first, then }) => `${first}>${then}`)).toEqual(['0>3', '2>4', '1>5']);
  expect(project).toMatchObject({
    scenarios: [{ changes: [{ job: 1 }] }],
    sensors: [{ jobs: [3, 4, 5] }],
    measures: [{ job: 3 }, { job: 4 }],
  });
});

test('a resource is held one at a time, unless it is counted by the day', () => {
  const resources = [{ name: 'Laser' }, { name: 'Bed', per_day: 2 }, { name: 'bed', per_day: 0, date: '1970-01-03' }];
  expect(projectOf({ shifts: WEEK, jobs: [job('A', { resources: 'Bed; Laser' })], resources }).resources).toEqual([
    { name: 'Laser', atOnce: 1, perDay: Infinity, onDays: new Map() },
    { name: 'Bed', atOnce: Infinity, perDay: 2, onDays: new Map([[2, 0]]) },
  ]);
});

const FAULTY: [string, Tables][] = [
  ['jobs 1 never', { jobs: [job('A', { never: 'Anna' })] }],
  ['jobs 1 people', { jobs: [job('A', { people: 1.5 })] }],
  ['jobs 1 max_load', { jobs: [job('A', { load: 5, max_load: 4 })] }],
  ['jobs 1 windows', { jobs: [job('A', { windows: '8-9', earliest: '10:00' })] }],
  ['jobs 1 last_date', { jobs: [job('A', { date: '2027-03-02', last_date: '2027-03-01' })] }],
  ['jobs 1 days', { jobs: [job('A', { days: 'daily', earliest: '2027-03-01 08:00' })] }],
  ['jobs 1 days', { jobs: [job('A', { days: 'daily' }), job('A @ 2027-03-01')] }],
  ['jobs 1 resources', { jobs: [job('A', { resources: 'Laser' })] }],
  ['shifts 1 break_minutes', { shifts: [shift('Ana', '08:00', '09:00', { break_minutes: 90 })] }],
  ['shifts 1 days', { shifts: [WEEK[0], shift('Ana', '09:00', '10:00', { date: '2027-03-02' })] }],
  ['links undefined first', { links: [{ then: 'https://example.org' }] }],
  [
    'resources 2 name',
    {
      resources: [
        { name: 'Ana', role: 'Nurse' },
        { name: 'Ana', role: 'Driver' },
      ],
    },
  ],
  [
    'workers 1 travel_by',
    {
      workers: [{ name: 'Ana', travel_by: 'walks', base: 'X' }],
      travel: [{ from: 'X', to: 'Y', minutes: 5 }],
      jobs: [job('A', { site: 'Y' })],
    },
  ],
  [
    'travel undefined minutes',
    { travel: [{ from: 'X', to: 'Y', minutes: 5, by: 'bike' }], jobs: [job('A', { site: 'X' }), job('B', { site: 'Y' })] },
  ],
];

test.each(FAULTY)('%s is a fault in a project file, and elsewhere a note with a warning', (place, tables) => {
  const sheets = sheetsOf({ shifts: [shift('Ana')], jobs: [job('A')], ...tables });
  expect(places(validate(inFile(sheets)).faults)).toContain(place);
  const { faults, warnings } = validate(sheets);
  expect(faults).toEqual([]);
  expect(warnings[0].problem).toMatch(/kept as a note|is not read/);
  expect(validate(inFile(withNotesSettled(sheets).sheets)).faults).toEqual([]);
});

test.each<[string, Tables]>([
  ['links 1 first', { links: [{ first: 'Daily', then: 'A' }] }],
  ['links 1 then', { links: [{ first: 'A', then: 'a' }] }],
  ['links 1 max_gap', { jobs: [job('A'), job('B')], links: [{ first: 'A', then: 'B', min_gap: 60, max_gap: 30 }] }],
  ['jobs 1 resources', { jobs: [job('A', { resources: 'Lazer' })], resources: [{ name: 'Laser', at_once: 1 }] }],
  ['jobs 1 days', { jobs: [job('A', { days: 'daily', until: '2199-01-01' }), job('B', { days: 'daily' })] }],
  ['actuals 1 worker', { actuals: [{ job: 'A', worker: 'Zed', date: '2027-03-01', start: '09:00' }] }],
  ['away 1 subject', { away: [{ subject: 'Zed', from: '2027-03-01' }] }],
])('%s, a slip in a true rule, is a fault in a project file, and elsewhere a warning at that place', (place, tables) => {
  const sheets = sheetsOf({ shifts: WEEK, jobs: [job('A'), job('Daily', { days: 'daily' })], ...tables });
  expect(places(validate(inFile(sheets)).faults)).toEqual([place]);
  const { faults, warnings } = validate(sheets);
  expect([faults, places(warnings)[0], warnings[0].problem]).toEqual([[], place, expect.stringContaining('plans do not obey it')]);
  expect(validate(inFile(withNotesSettled(sheets).sheets)).faults).toEqual([]);
});

test('a faulty link leaves the others rules, and a project file keeps its cells and still points it out', () => {
  const links = [
    { first: 'A', then: 'B' },
    { first: 'B', then: 'Cee', min_gap: '4h' },
  ];
  const sheets = sheetsOf({ shifts: WEEK, jobs: [job('A'), job('B'), job('C')], links });
  expect(validate(sheets).project!.links).toMatchObject([{ first: 0, then: 1 }]);
  const kept = inFile(withNotesSettled(sheets).sheets);
  expect(kept.links!.rows[1].filter(Boolean)).toEqual(['B', 'Cee', '4h']);
  expect(validate(kept).warnings).toMatchObject([{ table: 'links', row: 2, problem: expect.stringContaining('only notes') }]);
});

test('one slip in a column of rules leaves the others rules, and a column marked as a note is never read', () => {
  const sheets = sheetsOf({ shifts: WEEK, jobs: ['1', '2', 'ask Bob'].map((priority) => job(`J${priority}`, { priority })) });
  const { project, warnings } = validate(sheets);
  expect([project!.jobs.map(({ priority }) => priority), places(warnings)]).toEqual([
    [1, 2, undefined],
    expect.arrayContaining(['jobs 3 priority']),
  ]);
  const noted = validate(inFile({ ...sheets, jobs: { ...sheets.jobs!, notes: ['priority'] } }));
  expect([noted.project!.jobs.some(({ priority }) => priority), noted.warnings]).toEqual([false, []]);
});

test('whatever stands under the headings and titles of rules, tables from outside are accepted', () => {
  const text = fc.constantFrom(
    '',
    '',
    '1',
    '2',
    '0',
    '1,5',
    '1.250',
    '900',
    'Ana',
    'A',
    'B',
    'foot',
    'daily',
    '9-10',
    '08:00',
    '03/04/27',
    '2027-02-01',
    '#N/A',
    'see me',
  );
  const withRules = (table: keyof typeof TABLES, rows: object[]) => {
    const { columns }: TableDeclaration = TABLES[table];
    const cells = fc.dictionary(fc.constantFrom(...Object.keys(columns).filter((column) => columns[column].rule)), text, { maxKeys: 4 });
    return fc.tuple(...rows.map((row) => cells.map((own) => ({ ...own, ...row }))));
  };
  const anyRows = (table: keyof typeof TABLES, row: object) =>
    fc.array(
      fc.dictionary(fc.constantFrom(...Object.keys(TABLES[table].columns)), text, { maxKeys: 3 }).map((own) => ({ ...row, ...own })),
      { maxLength: 2 },
    );
  const tables = fc.record({
    links: anyRows('links', { first: 'A', then: 'B' }),
    resources: anyRows('resources', { name: 'A' }),
    away: anyRows('away', { subject: 'Ana', from: '2027-03-01' }),
    actuals: anyRows('actuals', { job: 'A', date: '2027-03-01', start: '09:00' }),
    logs: anyRows('logs', { job: 'A', date: '2027-02-01' }),
    workers: withRules('workers', [{ name: 'Ana', base: 'X' }]),
    shifts: withRules('shifts', [shift('Ana'), shift('Ana', '08:00', '09:00', { date: '2027-03-02' })]),
    jobs: withRules('jobs', [job('A', { site: 'Y', value: '1.250' }), job('B', { earliest: '11:00' }), job('C', { date: '2027-03-02' })]),
    sites: withRules('sites', [{ name: 'X' }, { name: 'Y' }]),
    travel: withRules('travel', [{ from: 'X', to: 'Y', minutes: 5 }]),
  });
  fc.assert(
    fc.property(tables, (own) => void expect(validate(sheetsOf(own)).faults).toEqual([])),
    { seed: 1, numRuns: 300 },
  );
});

test('a plan file has a row for each of a job’s people, and no more', () => {
  const project = projectOf({ shifts: ['Ana', 'Ben', 'Cy'].map((name) => shift(name)), jobs: [job('Lift', { people: 2 })] });
  const read = (...workers: string[]) =>
    validPlanFile(sheetOf(workers.map((worker) => ({ worker, job: 'Lift', start: '09:00' }))), project);
  expect(read('Ana', 'Cy').map((stops) => stops.length)).toEqual([1, 0, 1]);
  expect(() => read('Ana', 'ana')).toThrow('Give one of the two rows to another worker.');
  expect(() => read('Ana', 'Ben', 'Cy')).toThrow('needs 2 people, and has them in rows 1 and 2');
});
