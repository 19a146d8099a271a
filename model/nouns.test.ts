import { expect, test } from 'vitest';
import { countOf, headingFor, inHerWords, ownPhrases } from './nouns.ts';

test.each([
  [undefined, '1 worker', '2 workers', 'Workers'],
  [' ', '1 worker', '2 workers', 'Workers'],
  ['Carer', '1 carer', '2 carers', 'Carers'],
  ['lorry', '1 lorry', '2 lorries', 'Lorries'],
  ['coach', '1 coach', '2 coaches', 'Coaches'],
  ['HGV', '1 HGV', '2 HGVs', 'HGVs'],
  ['person / people', '1 person', '2 people', 'People'],
])('the noun %j is counted and heads a column', (worker, ...words) => {
  expect([countOf({ worker }, 'worker', 1), countOf({ worker }, 'worker', 2), headingFor({ worker }, 'worker', 2)]).toEqual(words);
});

test('her own names, files and flags keep our nouns', () => {
  const own = ownPhrases(['Job 12', 'social worker', 'Ana']);
  expect(
    inHerWords(
      'Job 12 needs a social worker, as a job in jobs.csv does: see “Odd jobs” and --jobs.',
      { job: 'visit', worker: 'carer' },
      own,
    ),
  ).toBe('Job 12 needs a social worker, as a visit in jobs.csv does: see “Odd jobs” and --jobs.');
});

test('our texts take her nouns, with their capitals and articles', () => {
  expect(inHerWords('Jobs: a job needs a worker’s skill, but jobless workers do not.', { job: 'operation', worker: 'unit' })).toBe(
    'Operations: an operation needs a unit’s skill, but jobless units do not.',
  );
});
