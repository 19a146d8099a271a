import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { openStore, projectFileOf, writeProjectFile } from '../api/sources.ts';
import { answerWith, CARE_ANSWER, CARE_SHEETS, on, plannedJob, plannedShift } from '../testing/care-day.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { answerFile } from './answer-out.ts';
import { eventsIn, lastIssued, recordIssue } from './issued.ts';

const LONG = 'Café, stairs; and a name so long that a calendar must fold its line in two';

/** Each worker's jobs, an hour each from `hour`. */
function day(jobsOf: Record<string, string[]>, date = '2027-03-01', hour = 10) {
  const job = (name: string, at: number) => plannedJob(name, on(`${hour + at}:00`, date), on(`${hour + at + 1}:00`, date));
  const hours = { start: on('08:00', date), end: on('18:00', date) };
  return answerWith({ shifts: Object.entries(jobsOf).map(([worker, names]) => plannedShift(worker, names.map(job), hours)) });
}

const issue = (answer, format, issued = [], name = 'Week') => answerFile(answer, format, name, {}, { issued });
const titles = (bytes) => eventsIn(bytes).map(({ owner, summary }) => (owner ? `${owner}: ${summary}` : summary));

test('an event keeps its identity when it moves or the file is renamed, but not next week', async () => {
  const [first] = eventsIn(await issue(day({ Ana: ['Roof'] }), 'ics'));
  const [moved] = eventsIn(await issue(day({ Ben: ['Roof'] }, '2027-03-01', 12), 'ics', [first], 'Renamed'));
  const nextWeek = eventsIn(await issue(day({ Ana: ['Roof'] }, '2027-03-08'), 'ics', [first]));
  expect(moved.uid).toBe(first.uid);
  expect(moved.sequence).toBeGreaterThan(first.sequence);
  expect(nextWeek.map(({ uid }) => uid === first.uid)).toEqual([false]);
});

test('a job that has gone is cancelled until it is back, by the file that is replaced', async () => {
  const replace = async (bytes, answer) =>
    issue(answer, 'ics', lastIssued(undefined, join(scratchFolder({ 'plan.ics': bytes }), 'plan.ics')));
  const second = await replace(await issue(day({ Ana: ['Roof', LONG] }), 'ics'), day({ Ana: ['Roof'] }));
  const third = await replace(second, day({ Ana: ['Roof'] }));
  expect(titles(third)).toEqual(['Roof (Ana)', `Cancelled: ${LONG} (Ana)`]);
  expect(strFromU8(third).match(/^STATUS.*/gm)).toEqual(['STATUS:CONFIRMED', 'STATUS:CANCELLED']);
  expect(titles(await replace(third, day({ Ana: ['Roof', LONG] })))).toEqual(['Roof (Ana)', `${LONG} (Ana)`]);
  expect(titles(await replace(strFromU8(third).replaceAll('Headroom', 'Other'), day({ Ana: [] })))).toEqual([]);
});

test('by the project’s record, a worker whose job went to another gets its cancellation, after another week was issued', async () => {
  const path = join(scratchFolder(), 'Week.headroom');
  writeProjectFile(path, await projectFileOf({}));
  const store = await openStore(path);
  for (const date of ['2027-03-01', '2027-03-08']) recordIssue(store, await issue(day({ Con: ['Roof'] }, date), 'zip', lastIssued(store)));
  const again = await issue(day({ Ben: ['Roof'] }), 'zip', lastIssued(store));
  expect(store.canUndo).toBe(false);
  store.close();
  expect(titles(again)).toEqual(['Ben: Roof', 'Con: Cancelled: Roof']);
  expect(new Set(eventsIn(again).map(({ uid }) => uid)).size).toBe(2);
  expect(Object.keys(unzipSync(again))).toEqual(['Ben.ics', 'Con_.ics']);
});

test('a job of two people is one event for the team, and one for each of them', async () => {
  expect(titles(await answerFile(CARE_ANSWER, 'ics', 'Week', CARE_SHEETS))).toEqual(['Hoist (Ana, Ben)', 'Pills (Ana)', 'Lunch (Ben)']);
  const own = await answerFile(CARE_ANSWER, 'zip', 'Week', CARE_SHEETS);
  expect(titles(own)).toEqual(['Ana: Hoist', 'Ana: Pills', 'Ana: Break', 'Ben: Hoist', 'Ben: Lunch']);
  expect(strFromU8(unzipSync(own)['Ben.ics'])).toMatch(/LOCATION:Elm House\\, 1 Elm Row[^]*DESCRIPTION:With Ana\./);
});
