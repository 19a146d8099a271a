import { expect, test } from 'vitest';
import { sheetOf, type Sheets } from '../sheets.ts';
import { applyEdit } from '../editing/edits.ts';
import { readSettings } from '../validate/settings.ts';
import { pairsMeant } from './pairs.ts';
import { linkingEdits, relinkingEdits, writtenLinks } from './rows.ts';
import { describeLink } from './words.ts';

const jobs = sheetOf([
  { name: 'Hill morning', site: 'Hill' },
  { name: 'Hill lunch', site: 'Hill' },
  { name: 'Morning wash', site: 'Quay' },
  { name: 'Hot lunch', site: 'Quay' },
  { name: 'Mill morning', site: 'Mill' },
  { name: 'Briefing' },
]);
const pairs = (first: string, then: string) => pairsMeant(jobs, first, then).map((pair) => `${pair.first} > ${pair.then}`);

test('words pair each job with its own client’s, and a whole name with all', () => {
  expect(pairs('morning', 'LUNCH')).toEqual(['Hill morning > Hill lunch', 'Morning wash > Hot lunch']);
  expect(pairs('briefing', 'lunch')).toEqual(['Briefing > Hill lunch', 'Briefing > Hot lunch']);
  expect([pairs('Briefing', 'Briefing'), pairs('', 'lunch')]).toEqual([[], []]);
});

test('links are added, replaced, changed and deleted as sentences', () => {
  let sheets: Sheets = { jobs };
  const after = (edits: ReturnType<typeof linkingEdits>) => {
    sheets = edits.reduce(applyEdit, sheets);
    const links = writtenLinks(sheets.links, readSettings(undefined, { faults: [], warnings: [] }));
    return links.map(({ first, then, terms }) => describeLink(terms, first, then));
  };
  after(linkingEdits(sheets, pairsMeant(jobs, 'morning', 'lunch'), { min_gap: '4 h', from: 'start' }));
  expect(after(linkingEdits(sheets, pairsMeant(jobs, 'Morning wash', 'Hot lunch'), { max_gap: '5h', needs: 'both' }))).toEqual([
    'Hill lunch starts at least 4 h after Hill morning starts.',
    'Hot lunch starts 4 h to 5 h after Morning wash starts. Both are planned, or neither.',
  ]);
  after(relinkingEdits(sheets, new Set([0, 1]), { same_worker: 'no', min_gap: '' }));
  expect(after(relinkingEdits(sheets, new Set([1])))).toEqual(['Hill lunch starts after Hill morning starts, by another worker.']);
});
