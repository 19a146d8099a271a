import { read, utils } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { PLAN_TABLE } from '../../model/tables.ts';
import { validPlanFile } from '../../model/validate/plan-file.ts';
import { validProject } from '../../model/validate/project.ts';
import { instantOf } from '../../model/zone.ts';
import { answerWith, CARE_ANSWER, CARE_PLAN, CARE_SHEETS, on, plannedJob, plannedShift } from '../testing/care-day.ts';
import { answerFile } from './answer-out.ts';
import { singleTableIn } from './tables-in.ts';

const file = (format, answer = CARE_ANSWER, more = {}) => answerFile(answer, format, 'Week', CARE_SHEETS, more);
const text = async (...given: Parameters<typeof file>) => new TextDecoder().decode(await file(...given));
const sheetsIn = (bytes) =>
  Object.fromEntries(Object.entries(read(bytes).Sheets).map(([name, sheet]) => [name, utils.sheet_to_csv(sheet).split('\n')]));

test('a plan file has a row for each person, the rules that are used, and seconds only where a job is tied', async () => {
  expect((await text('csv')).trim().replaceAll('2027-03-01 ', '').split('\r\n')).toEqual([
    'worker,job,start,end,worst_end,site,travel_minutes,value,shift_start,with,tied,resources,late_minutes,load,break_start,break_end',
    'Ana,Hoist,08:10:20,08:40,08:50,Elm House,0,0,08:00,Ben,yes,Sling,,,09:00,09:20',
    'Ana,Pills,10:00,10:15,10:15,Oak Flat,0,0,08:00,,,,,3,09:00,09:20',
    'Ben,Hoist,08:10:20,08:40,08:50,Elm House,0,,08:00,Ana,yes,Sling,,,,',
    'Ben,Lunch,11:00,11:30,11:30,Oak Flat,0,0,08:00,,,,25,,,',
  ]);
});

test.each(['csv', 'xlsx'])('check reads the waits back from .%s, with a warning in it too', async (format) => {
  const notices = [];
  const bytes = await file(format, CARE_ANSWER, { outOfDate: 'It is old.' });
  const sheet = await singleTableIn({ name: `plan.${format}`, bytes }, PLAN_TABLE, (notice) => notices.push(notice));
  const stops = validPlanFile(sheet, validProject(CARE_SHEETS).project).flat();
  expect(stops.map(({ job }) => job)).toEqual([0, 1, 0, 2]);
  for (const at of [0, 2]) expect(stops[at].start).toBeCloseTo(instantOf(on('08:10:20')), 5);
  expect(notices).toEqual([]);
});

test('a job that follows a tied one within its minute still sorts after it', async () => {
  const jobs = [plannedJob('A', on('08:10:20'), on('08:10:20'), { tied: true }), plannedJob('B', on('08:10:40'), on('09:00'))];
  expect(await text('csv', answerWith({ shifts: [plannedShift('Ana', jobs)] }))).toContain('Ana,B,2027-03-01 08:10:40');
});

test('a workbook sums the plan up, by client and by week', async () => {
  const sheets = sheetsIn(await file('xlsx'));
  expect(Object.keys(sheets)).toEqual(['Plan', 'Left out', 'Summary', 'By client', 'Hours by week', 'Shifts used', 'Ana', 'Ben']);
  expect(sheets.Summary).toEqual(expect.arrayContaining(['"3 of 4 visits covered, even on a bad day",', 'New faces,-8']));
  expect(sheets['By client'].slice(0, 3)).toEqual([
    'Client,Start,End,Visit,Who comes,Carers seen in all',
    'Elm House,2027-03-01 08:10,2027-03-01 08:40,Hoist,Ana and Ben,2',
    'Elm House,,,Bath,Not covered,2',
  ]);
  expect(sheets['Hours by week'].slice(1)).toEqual(['Ana,2027-03-01,0.75,,,,,,,0.75,30,29.25,0,0,2', 'Ben,2027-03-01,1,,,,,,,1,,,0,0,2']);
  expect(sheets['Shifts used'][1]).toMatch(/09:00,.*09:20,.*,3,4,5$/);
  expect(sheets.Ben[1]).toContain('0123,With Ana. Uses Sling. Do not start early,Personal care,"1 Elm Row, ZZ1 1ZZ",<1234>');
});

test('a Sunday night’s shift counts in the week that it starts in', async () => {
  const shiftOn = (date: string, next: string) =>
    plannedShift('Ana', [plannedJob(date, on('01:00', next), on('03:00', next))], { start: on('22:00', date), end: on('06:00', next) });
  const answer = answerWith({ shifts: [shiftOn('2027-03-08', '2027-03-09'), shiftOn('2027-03-07', '2027-03-08')] });
  expect(sheetsIn(await file('xlsx', answer))['Hours by week'].slice(1)).toEqual([
    'Ana,2027-03-01,,,,,,,2,2,0,0,1',
    'Ana,2027-03-08,2,,,,,,,2,0,0,1',
  ]);
});

test('day sheets carry address, notes, partner and kind, and call only an appointment fixed', async () => {
  const [, ana, ben] = (await text('html')).split('<section>');
  for (const words of [
    '1 Elm Row, ZZ1 1ZZ',
    'Key safe: &#60;1234&#62;',
    'Phone: 0123',
    'Kind: Personal care',
    'With Ben',
    'Car: Pool car 2',
    'Break',
  ])
    expect(ana).toContain(words);
  expect(ana.match(/[\d:–]+<\/b><small>Fixed/g)).toEqual(['10:00–10:15</b><small>Fixed']);
  expect(ben).not.toMatch(/Fixed|Pool car/);
});

test('every form of a broken or out-of-date plan says so, and none of a sound one', async () => {
  const broken = answerWith({ ...CARE_PLAN, broken: [{ rule: 'skill', worker: 'Ben', message: 'Ben lacks a skill.' }] }, { value: null });
  for (const format of ['csv', 'html', 'ics']) {
    expect(await text(format, broken)).toContain('This plan breaks 1 rule.');
    expect(await text(format, CARE_ANSWER, { outOfDate: 'It is old.' })).toContain('Out of date. It is old.');
    expect(await text(format)).not.toMatch(/breaks|Out of date/);
  }
  expect(Object.entries(sheetsIn(await file('xlsx', broken)))[0]).toEqual(['Warning', ['This plan breaks 1 rule.', 'Ben lacks a skill.']]);
  expect((await text('html', broken)).split('<section>').map((page) => page.includes('lacks a skill'))).toEqual([false, false, true]);
});
