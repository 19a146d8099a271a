/** One test for each shape that planners keep their tables in. */
import { expect, test } from 'vitest';
import { validate } from '../validate/project.ts';
import { imported, rows } from './testing/files.ts';

const SHIFT = 'worker|date|start|end\nIvy|2027-04-05|08:00|16:00';
const shifts = (text: string, choices = {}) => imported({}, { shifts: text }, choices);
const jobs = (text: string, choices = {}, others = {}) => imported({}, { shifts: SHIFT, jobs: text, ...others }, choices);

test('a rota gives a shift for each span, asks once about each code, and passes over days off and totals', () => {
  const rota = 'Staff|Mon 05/04/2027|Tue 06/04/2027|Wed 07/04/2027\nIvy|8-12 / 16:00-20:00|N|A/L\nOmar|n|OFF|7.30am to 3pm\nTotal|2|1|1';
  expect(shifts(rota).asked).toEqual(['code n']);
  expect(rows(shifts(rota, { 'code n': '22-6' }).sheets.shifts, 'worker date start end')).toEqual([
    'Ivy|2027-04-05|08:00|12:00',
    'Ivy|2027-04-05|16:00|20:00',
    'Ivy|2027-04-06|22:00|06:00',
    'Omar|2027-04-05|22:00|06:00',
    'Omar|2027-04-07|07:30|15:00',
  ]);
  expect(shifts(rota, { 'code n': 'nights' }).asked).toEqual(['code n']);
  expect(shifts(`${rota}\nN = 22:00-06:00`).asked).toEqual([]);
});

test.each([
  ['Name|Mon 5/4|Tue 6/4', {}, ['2027-04-05', '2027-04-06']],
  ['Name|Mon 4/5|Tue 4/6', {}, ['2027-04-05', '2027-04-06']],
  ['Name|Thu 31 Dec|Fri 1 Jan', {}, ['2026-12-31', '2027-01-01']],
  ['Week of 5 April 2027\nName|Tue|Thursday', {}, ['2027-04-06', '2027-04-08']],
  ['Name|Mon|Tue\n|5 Apr 2027|6 Apr 2027', {}, ['2027-04-05', '2027-04-06']],
  ['|05/04/2027|06/04/2027', {}, ['2027-04-05', '2027-04-06']],
  ['Name|Mon|Tue', {}, 'week'],
  ['Name|Mon|Tue', { week: '2027-04-12' }, ['2027-04-12', '2027-04-13']],
  ['Name|5/4|6/4', {}, 'week'],
  ['Name|Mon 05/04/2027|Wed 06/04/2027', {}, 'week'],
])('the days of a rota headed %j with %j are %j', (headings, choices, days) => {
  const { sheets, asked } = shifts(`${headings}\nIvy|9-17|9-17`, choices);
  expect(asked[0] ?? rows(sheets.shifts, 'date')).toEqual(days);
});

test('a rota also fills the workers, and a name may take two columns', () => {
  const { sheets, asked } = imported(
    {},
    {
      Rota: 'Surname|First name|Own car|Hoist trained|Mon 5/4|Tue 6/4\nNash|Sam|N|✓|9-17|\nSaid|Sam|Y||OFF|OFF',
      jobs: 'name|duration|skills\nLift|30|hoist',
    },
  );
  expect([asked, rows(sheets.workers, 'name skills travel_by')]).toEqual([[], ['Sam Nash|hoist|foot', 'Sam Said||car']]);
});

test('shifts may have their hours in one cell, a length, a break or days off', () => {
  const read = (text: string) => rows(shifts(text).sheets.shifts, 'start end break_start break_end break_minutes');
  expect(read('Nurse|Date|Shift|Lunch\nIvy|2027-04-05|9-17|12:00-12:30\nIvy|2027-04-06|OFF|')).toEqual(['09:00|17:00|12:00|12:30|']);
  expect(read('Nurse|Date|Start|Hours|Break (min)\nIvy|2027-04-05|22:00|7.5|20')).toEqual(['22:00|05:30|||20']);
  expect(read('worker|start|end|break|break length\nIvy|8:00|16:00|12:15|30')).toEqual(['8:00|16:00|12:15|12:45|30']);
  const { sheets, said } = shifts(`${SHIFT}\nIvy|2027-04-06||\nIvy|2027-04-07|Off|Off`);
  expect([rows(sheets.shifts, 'date'), said]).toEqual([['2027-04-05'], expect.stringContaining('Rows 3 and 4 have no hours')]);
});

test('figures that may be minutes after midnight, or hours, are asked about; plain ones are not', () => {
  const timed = (times: string, choices = {}) => shifts(`worker|date|start|end\nIvy|2027-04-05|${times}`, choices);
  expect(['450|930', '480|960', '800|1630', '0420|0900', '9|17'].map((times) => timed(times).asked)).toEqual([
    ['clock'],
    ['clock'],
    [],
    [],
    [],
  ]);
  expect(rows(timed('450|930', { clock: 'minutes' }).sheets.shifts, 'start end')).toEqual(['07:30|15:30']);
  expect(jobs('name|duration\nA|2.5\nB|4').asked).toEqual(['unit duration']);
  expect(rows(jobs('name|duration\nA|2.5', { 'unit duration': 'hours' }).sheets.jobs, 'duration')).toEqual(['2.5h']);
  expect(jobs('name|duration\nA|2\nB|4')).toMatchObject({ asked: [], said: expect.stringContaining('read as minutes') });
  expect(jobs('name|duration (min)\nA|2.5')).toMatchObject({ asked: [], said: '' });
});

test.each(['Durée (heures)', 'Stunden', 'Dauer in Std.', 'EstimatedHours'])('figures under %s are hours', (heading) => {
  expect(rows(jobs(`Task|${heading}\nA|20`).sheets.jobs, 'duration')).toEqual(['20h']);
});

test('a square table is travel, each way by itself', () => {
  const { sheets } = imported({}, { Times: 'Minutes by van\n\nFrom / to|Yard|Mill|Quay\nYard|0|5|9\nMill|6|-|\nQuay|9|4|0' });
  expect(rows(sheets.travel, 'from to minutes')).toEqual(['Yard|Mill|5', 'Yard|Quay|9', 'Mill|Yard|6', 'Quay|Yard|9', 'Quay|Mill|4']);
});

test('a start and an end are a fixed visit, or the window of a shorter one', () => {
  const read = (text: string) => rows(jobs(text).sheets.jobs, 'name start duration earliest latest');
  expect(read('Customer|Start Time|End Time\nAsh|09:00|09:40\nAsh|23:30|00:15')).toEqual(['Ash|09:00|40||', 'Ash 2|23:30|45||']);
  expect(read('Customer|Time\nAsh|09:00-09:40')).toEqual(['Ash|09:00|40||']);
  expect(read('Customer|From|To\nAsh|09:00|09:40')).toEqual(['Ash|09:00|40||']);
  expect(read('Task|Start|End|Mins\nA|09:00|10:00|60\nB|11:00|13:00|30')).toEqual(['A|09:00|60||', 'B||30|11:00|13:00']);
  expect(jobs('Task|Start Time\nA|09:00').parts[1].missing).toEqual(['duration']);
});

test('windows, deadlines, weekdays and people are rules under her headings, whatever the file is called', () => {
  const text = 'name|duration|Arrival window|Deadline|Mon|Thu|Carers needed\nA|30|PM|20/04/2027|x|x|2\nB|30|8-11||0|1|1';
  for (const title of ['jobs', 'export'])
    expect(rows(imported({}, { [title]: text }).sheets.jobs, 'windows last_date days people')).toEqual([
      'PM|20/04/2027|Mon; Thu|2',
      '8-11||Thu|1',
    ]);
  expect(
    rows(
      jobs('name|duration|earliest|latest|date\nA|30|9-11|2027-04-09|Friday').sheets.jobs,
      'earliest latest date windows last_date days',
    ),
  ).toEqual(['|||9-11|2027-04-09|Friday']);
  expect(rows(shifts('worker|Day|date|start|end\nIvy|Monday|2027-04-05|8:00|9:00').sheets.shifts, 'days Day')).toEqual(['|Monday']);
});

test('in our own headings other columns stay notes, aloud where they look like rules', () => {
  const { sheets, said, asked } = jobs('name|duration|Price|Address|Paid|Skill level|Phone\nA|30|5|2 Elm Row|yes|3|0123');
  expect([asked, rows(sheets.jobs, 'value site Price Paid')]).toEqual([[], ['||5|yes']]);
  expect([...said.matchAll(/column ([\w ]+): This column is kept as a note, and/g)].map(([, heading]) => heading)).toEqual([
    'Address',
    'Paid',
    'Skill level',
  ]);
});

test('a tick column that nothing explains is asked about, and becomes what she says', () => {
  const text = 'Client|Start|Mins|Drops\nAsh|14:00|10|Y\nAsh|08:00|10|Y\nAsh|11:00|10|\nBirch|09:00|10|Y';
  expect(jobs(text).asked).toEqual(['column drops']);
  expect(rows(jobs(text, { 'column drops': 'skill' }).sheets.jobs, 'skills')).toEqual(['Drops', 'Drops', '', 'Drops']);
  expect(rows(jobs(text, { 'column drops': 'resource' }).sheets.resources, 'name')).toEqual(['Drops']);
  expect(jobs(text, { 'column drops': 'gap' }).asked).toEqual(['gap drops']);
  expect(rows(jobs(text, { 'column drops': 'gap', 'gap drops': '5h' }).sheets.links, 'first then min_gap from')).toEqual([
    'Ash 2|Ash|5h|start',
  ]);
  expect(jobs(`${text}\nCole|09:00|10|maybe`, { 'column drops': 'skill' }).parts[1].faults).toMatchObject([{ row: 6, column: 'Drops' }]);
});

test('a gap holds across a visit that is only on some days', () => {
  const { sheets } = jobs(
    'Client|Call|Days|Time|Mins|Pills (3h apart)\nAsh|am|Daily|7-9|20|Y\nAsh|noon|Mon|11-13|20|Y\nAsh|pm|Daily|15-17|20|Y',
  );
  expect(rows(sheets.links, 'first then')).toEqual(['Ash am|Ash noon', 'Ash am|Ash pm', 'Ash noon|Ash pm']);
});

test('an address or a position on a job’s row makes its site, but a slip in a name does not', () => {
  expect(rows(jobs('name|duration|site\nA|30|2 Elm Row, ZZ1 1AA\nB|30|2 elm row, ZZ1 1AA\nC|30|Mil').sheets.sites, 'name address')).toEqual(
    ['2 Elm Row, ZZ1 1AA|2 Elm Row, ZZ1 1AA'],
  );
  const { sheets } = jobs('Stop|Mins|Location|Latitude|Longitude\nA|30|High St|54.1|-2.1\nB|30|High St|54.2|-2.1\nC|30|High St|54.1|-2.1');
  expect([rows(sheets.jobs, 'site'), rows(sheets.sites, 'name lat')]).toEqual([
    ['High St', 'High St (B)', 'High St'],
    ['High St|54.1', 'High St (B)|54.2'],
  ]);
});

test('sheets are joined by a number, a name or a postcode that they share', () => {
  const { sheets, asked, said } = imported(
    {},
    {
      Staff: 'Payroll no|Name\n71|Ivy',
      Training: 'Name|Hoist\nIvy|x',
      Duty: 'Payroll no|Date|Start|End\n71|2027-04-05|08:00|16:00',
      Customers: 'Customer ID|Name|Postcode\nC1|Ash|ZZ1 1AA\nC2|Birch|ZZ1 2BB',
      Calls: 'Ref|Customer ID|Mins|Hoist\nV1|C1|30|x',
      Extras: 'Ref|Urgency\nV1|High',
      Lookup: 'Post code|Lat|Lng\nzz11aa|54.1|-2.1',
    },
  );
  expect([asked, rows(sheets.workers, 'name skills'), rows(sheets.shifts, 'worker')]).toEqual([[], ['Ivy|Hoist'], ['Ivy']]);
  expect([rows(sheets.jobs, 'name site priority'), rows(sheets.sites, 'name lat')]).toEqual([['V1|Ash|High'], ['Ash|54.1', 'Birch|']]);
  const placed = imported({}, { Calls: 'Ref|Mins\nV1|30', Where: 'Ref|Lat|Lon\nV1|54.1|-2.1' }).sheets;
  expect([rows(placed.jobs, 'name site'), rows(placed.sites, 'name lat')]).toEqual([['V1|V1'], ['V1|54.1']]);
  expect([said, validate(sheets).faults]).toEqual([expect.stringContaining('no row for “ZZ1 2BB”'), []]);
});

test('a depot that no sheet places is asked about', () => {
  const files = { Vans: 'Reg|Start|Finish|Depot\nV1|6:00|10:00|Yard', Stops: 'Stop|Mins|Lat|Lon\nA|30|54.1|-2.1' };
  expect(imported({}, files).asked).toEqual(['position yard']);
  expect(rows(imported({}, files, { 'position yard': '54.2, -2.2' }).sheets.sites, 'name lat lon')).toEqual([
    'A|54.1|-2.1',
    'Yard|54.2|-2.2',
  ]);
  expect(validate(imported({}, files, { 'position yard': 'none' }).sheets).faults).toEqual([]);
});

test('totals are never jobs, and operations that sound like them are', () => {
  const text =
    'name|duration|value\nA|60|5\nSubtotal gastrectomy|90|5\nMonday total|150|10\nTotal hip replacement|150|10\nHysterectomy, total|150|10\nSub-total|1|1\nTotal hours|7.5|30';
  expect(rows(jobs(text).sheets.jobs, 'name')).toEqual(['A', 'Subtotal gastrectomy', 'Total hip replacement', 'Hysterectomy, total']);
});

test('a file without headings is read by its columns’ letters', () => {
  const choices = { table: 'jobs', headings: 'none', 'column column a': 'name', 'column column b': 'duration' };
  expect(rows(imported({}, { list: 'Wash|30\nDress|20' }, choices).sheets.jobs, 'name duration')).toEqual(['Wash|30', 'Dress|20']);
});

test('cells stay as typed unless the project would read them otherwise, and a file’s own cells outrank an answer', () => {
  const typed = jobs('name|duration|date|value|min_value\nA|30|28/04/2027|1,250|2.5\nB|30|05/04/2027||');
  expect(rows(typed.sheets.jobs, 'date value')).toEqual(['28/04/2027|1,250', '05/04/2027|']);
  const files = { shifts: 'worker|date|start|end\nIvy|05/04/2027|8:00|9:00', jobs: 'name|duration|date\nA|30|04/28/2027\nB|30|04/05/2027' };
  const { project } = validate(imported({}, files, { date_order: 'day-month' }).sheets);
  expect(project!.jobs[1].day!.start).toBe(project!.shifts[0].start - 8 * 60);
  const added = imported(typed.sheets, { jobs: files.jobs.replace('A|', 'C|').replace('B|', 'D|') });
  expect(rows(added.sheets.jobs, 'date')).toEqual(['28/04/2027', '05/04/2027', '2027-04-28', '2027-04-05']);
});

test('a rota may be turned round, or have one week below another and no heading over its names', () => {
  const read = (text: string) => rows(imported({}, { April: text }).sheets.shifts, 'worker date start');
  expect(read('Day|Date|Ivy|Omar\nMon|2027-04-05|9-17|OFF\nTue|2027-04-06||8-12')).toEqual([
    'Ivy|2027-04-05|09:00',
    'Omar|2027-04-06|08:00',
  ]);
  expect(read('|Mon 5/4|Tue 6/4\nIvy|9-17|OFF\n\nWeek 2\n|Mon 12/4|Tue 13/4\nIvy|OFF|8-12')).toEqual([
    'Ivy|2027-04-05|09:00',
    'Ivy|2027-04-13|08:00',
  ]);
});

test('a total does not hide what a column holds, and a unit holds however a figure is written', () => {
  const { sheets } = jobs('Task|Hours|Mon|Tue\nA|1.5E+00|1|1\nB|２|1|0\nTotal|3.5|2|1');
  expect(rows(sheets.jobs, 'duration days')).toEqual(['1.5h|Mon; Tue', '2h|Mon']);
  const travel = imported({}, { Times: 'Checked|Mill|Yard|From\nyes|5|0|Yard\nyes|0|6|Mill' }).sheets.travel;
  expect(rows(travel, 'from to minutes')).toEqual(['Yard|Mill|5', 'Mill|Yard|6']);
});

test('a rota may give each day two columns, and a list of shifts may hold only codes', () => {
  const paired = imported({}, { April: 'Name|Mon 5/4||Tue 6/4\n|Start|End|Start|End\nIvy|9:00|17:00|OFF|\nOmar|||22:00|6:00' });
  expect([paired.asked, rows(paired.sheets.shifts, 'worker date start end')]).toEqual([
    [],
    ['Ivy|2027-04-05|09:00|17:00', 'Omar|2027-04-06|22:00|06:00'],
  ]);
  expect(shifts('worker|date|shift\nIvy|2027-04-05|Early\nIvy|2027-04-06|Off').asked).toEqual(['code early']);
});

test('distances are not taken for minutes, nor visits for shifts', () => {
  const files = { Sheet1: 'km|Yard|Mill\nYard|0|12\nMill|15|0' };
  expect([imported({}, files).asked, rows(imported({}, files, { speed: '30' }).sheets.travel, 'minutes')]).toEqual([
    ['speed'],
    ['24.00', '30.00'],
  ]);
  expect(imported({}, { Sheet1: 'Patient|Nurse|Date|Start|End\nAsh|Ivy|2027-04-05|9:00|9:30' }).parts[0].part.table).toBe('jobs');
});

test('a log is read as rows or as a grid, either way round, and stands in for the jobs’ durations', () => {
  const Bins = 'Bin no|Size (L)|Lat|Lon\nK1|240|54.1|-2.1\nK2|360|54.2|-2.1';
  const long = imported(
    {},
    { Bins, 'bins in March': 'Day|Bin no|Fill %|Stop mins\n2027-03-01|K1|40|4\n2027-03-01|K2|70|5\n2027-03-02|K1|55|4.5' },
  );
  expect([long.asked, long.parts[0].missing, rows(long.sheets.jobs, 'name size')]).toEqual([[], [], ['K1|240', 'K2|360']]);
  const logged = ['K1|2027-03-01|40%', 'K2|2027-03-01|70%', 'K1|2027-03-02|55%'];
  expect(rows(long.sheets.logs, 'job date fill')).toEqual(logged);
  for (const March of [
    'Bin|1 Mar 2027|2 Mar 2027\nK1|40%|55%\nK2|70%|',
    'Date|K1|K2\n2027-03-01|40%|70%\n2027-03-02|55%|-',
    'Bin|46447|46448\nK1|40%|55%\nK2|70%|',
  ])
    expect(rows(imported({}, { March }).sheets.logs, 'job date fill')!.sort()).toEqual(logged.toSorted());
  const numbered = imported({}, { March: 'Date|50001|50002\n46447|40%|70%\n46448|55%|-' }).sheets.logs;
  expect(rows(numbered, 'job date fill')).toEqual(['50001|46447|40%', '50002|46447|70%', '50001|46448|55%']);
  expect(imported({}, { Sheet1: 'From|50001|50002\n50001|0|7\n50002|8|0' }).parts[0].part.table).toBe('travel');
  const bare = { March: 'Bin|1 Mar 2027|2 Mar 2027\nK1|40|55' };
  expect([imported({}, bare).asked, rows(imported({}, bare, { measure: 'load' }).sheets.logs, 'load')]).toEqual([
    ['measure'],
    ['40', '55'],
  ]);
});

test.each([
  ['lat, lon', '54.1, -2.1'],
  ['Where', '(54.100,-2.100)'],
  ['Location', '54.100 -2.100'],
  ['Lon/Lat', '-2.1; 54.1'],
  ['GPS', '2.1° W, 54.1° N'],
  ['Shape', 'POINT (-2.100 54.100)'],
])('a position in one column, headed %s, places a job or a site', (heading, cell) => {
  for (const files of [{ Calls: `Task|Minutes|${heading}\nWash|30|${cell}` }, { sites: `name|${heading}\nWash|${cell}` }])
    expect(rows(imported({}, files).sheets.sites, 'name lat lon')!.map((row) => row.replace(/0+(?=\||$)/g, ''))).toEqual([
      'Wash|54.1|-2.1',
    ]);
});

test('a pair of figures is no position, and a cell that is none among positions is a fault', () => {
  expect(imported({}, { Calls: 'Task|Minutes|Panel\nWash|30|1.5, 2.5' }).sheets.sites).toBeUndefined();
  const { parts } = imported({}, { sites: 'name|GPS\nA|54.1, -2.1\nB|54.2, -2.1\nC|by the church' });
  expect(parts[0].faults[0]).toMatchObject({ row: 4, column: 'lat' });
});
