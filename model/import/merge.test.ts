import { expect, test } from 'vitest';
import { rowWith, type Sheets } from '../sheets.ts';
import { applyEdit } from '../editing/edits.ts';
import { mappingText, parseMapping, recall } from './mapping.ts';
import { gridOf, imported, rows } from './testing/files.ts';

const WEEK = {
  'Rota wk 14': 'Who|Mon 5/4|Tue 6/4\nIvy|E|9-17\nOmar|9-17|OFF',
  Calls: 'Ref|Takes|Hoist\nA|1.5|Y\nB|2|\nC|1|',
};

/** As a project file holds it after the first import, with a job added and another pinned by hand. */
function project() {
  const first = imported({}, WEEK, { 'code e': '7-15', 'column takes': 'duration', 'unit takes': 'hours', 'column hoist': 'resource' });
  expect(first.asked).toEqual([]);
  const stored: Sheets = Object.fromEntries(
    Object.entries(first.sheets).map(([table, sheet]) => [table, { ...sheet, ids: sheet.rows.map((_, at) => `${table}${at}`) }]),
  );
  const jobs = stored.jobs!;
  const byHand = [rowWith(jobs, jobs.rows[1], { worker: 'Ivy' }), jobs.rows[2], rowWith(jobs, [], { name: 'Mine', duration: '15' })];
  return {
    sheets: applyEdit(stored, { table: 'jobs', at: 1, remove: 2, rows: byHand, ids: ['jobs1', 'jobs2', 'mine'] }),
    choices: { destination: 'update', mapping: parseMapping('saved', mappingText(first.mapping)) },
  };
}

test('the same files again ask nothing and change nothing', () => {
  const { sheets, choices } = project();
  const again = imported(sheets, WEEK, choices);
  expect([again.asked, again.changes.flatMap(({ added, changed, gone }) => [...added, ...changed, ...gone])]).toEqual([[], []]);
  expect([again.sheets.jobs!.ids, again.mapping.length]).toEqual([sheets.jobs!.ids, 2]);
});

test('an update keeps ids and what she added by hand, and removes only what the file has lost', () => {
  const { sheets, choices } = project();
  const files = {
    'Rota wk 14 final': 'A title\nWho|Mon 5/4|Tue 6/4\nOmar|10-18|E\nIvy|E|OFF',
    Calls: 'Hoist|Ref|Takes\n|D|4\nY|B|3\n|A|1.5',
  };
  const { sheets: after, asked } = imported(sheets, files, choices);
  expect([asked, rows(after.jobs, 'name duration worker resources')]).toEqual([[], ['A|1.5h||', 'B|3h|Ivy|Hoist', 'Mine|15||', 'D|4h||']]);
  expect(after.jobs!.ids!.slice(0, 3)).toEqual(['jobs0', 'jobs1', 'mine']);
  expect(rows(after.shifts, 'worker date start')).toEqual(['Ivy|2027-04-05|07:00', 'Omar|2027-04-05|10:00', 'Omar|2027-04-06|07:00']);
  expect(after.shifts!.ids).toEqual(['shifts0', 'shifts2', expect.not.stringMatching(/^shifts/)]);
  expect(rows(imported(sheets, files, { ...choices, keepGone: true }).sheets.jobs, 'name')).toEqual(['A', 'B', 'C', 'Mine', 'D']);
});

test('next week’s rota takes the place of this week’s, and another team’s does not', () => {
  const { sheets, choices } = project();
  const updated = (files) => rows(imported(sheets, files, choices).sheets.shifts, 'worker date');
  expect(updated({ 'Rota wk 15': 'Who|Mon 12/4|Tue 13/4\nIvy|E|OFF' })).toEqual(['Ivy|2027-04-12']);
  expect(updated({ South: 'Who|Mon 5/4|Tue 6/4\nPia|E|OFF' })).toHaveLength(4);
});

test('a list of positions fills the project’s own sites, and a move without one is pointed out', () => {
  const first = imported({}, { Clients: 'Client|Postcode\nAsh|ZZ1 1AA' });
  const placed = imported(first.sheets, { Lookup: 'Postcode|Latitude|Longitude\nZZ1 1AA|54.1|-2.1' }, { mapping: first.mapping });
  expect(rows(placed.sheets.sites, 'name lat')).toEqual(['Ash|54.1']);
  const moved = imported(placed.sheets, { Clients: 'Client|Postcode\nAsh|ZZ4 4DD' }, { destination: 'update', mapping: placed.mapping });
  expect(moved.said).toContain('“Ash” has a new address');
});

test.each(['', '[]', '{"sheets":[{"title":"A"}]}'])('%j is refused as a mapping', (text) => {
  expect(() => parseMapping('m.json', text)).toThrow('m.json: This is not a mapping');
});

test('a mapping is not applied to another table with like headings, or to pasted rows', () => {
  const { mapping } = imported(
    {},
    { workers: 'name\nIvy', Duty: 'Carer|Date|Start|End\nIvy|2027-04-05|8:00|9:00', 'Pasted rows': 'name|duration\nA|30' },
  );
  const recalled = (title: string, text: string) => recall(mapping, gridOf(title, text))?.known.title;
  expect([recalled('sites', 'name\nMill'), recalled('Calls', 'Client|Date|Start|End'), recalled('Pasted rows', 'name|duration')]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(recalled('May', 'End|Start|Date|Carer|Remark')).toBe('Duty');
});
