import { expect, test } from 'vitest';
import { PLAIN_SPELLING, Unreadable } from './cell.ts';
import { parseCell } from './parse.ts';

const read = (kind, text: string, spelling = {}) => parseCell(text, { kind, label: '', help: '' }, { ...PLAIN_SPELLING, ...spelling });
const MARCH_FIRST = Date.UTC(2027, 2, 1) / 86_400_000;

test.each([
  [
    'duration',
    90,
    [
      '90',
      '90.0',
      '9e1',
      '９０',
      '1:30',
      '01:30:00',
      '1.5h',
      '1,5 Std.',
      '90m',
      '90\u00A0min',
      'PT1H30M',
      '1h30',
      '1 hour and 30 minutes',
      '5400s',
    ],
  ],
  ['money', 1250.5, ['1250.5', '1250,50', '€1,250.50', '1.250,50 €', '1 250,50 kr', 'CHF 1’250.50', 'US$ 1,250.50']],
  ['money', -20, ['-20', '−20', '(20)', '-£20', '£-20', '20-', '-20,-']],
  ['share', 0.05, ['0.05', '0,05', '5%', '5 %', '5.000%']],
  [
    'date',
    MARCH_FIRST,
    [
      '2027-03-01',
      '2027/3/1',
      '20270301',
      '01.03.2027',
      '1 Mar 2027',
      'Monday, March 1st, 2027',
      '01-Mar-27',
      '2027年3月1日',
      '46447',
      '2027-03-01 00:00:00',
    ],
  ],
  ['time', { minutes: 750 }, ['12:30', '12.30', '1230', '12h30', '12:30 PM', '12:30\u202Fp.m.', '12:30:00']],
  ['time', { minutes: 720, day: MARCH_FIRST }, ['2027-03-01 12:00', '2027-03-01T12:00:00', '1 Mar 2027 12pm', '46447.5']],
  ['flag', true, ['yes', 'Y', 'TRUE', '1', '1.0', 'x', 'Yes.']],
])('every spelling of a %s reads as %j', (kind, value, spellings) => {
  expect(spellings.map((text) => [text, read(kind, text)])).toEqual(spellings.map((text) => [text, value]));
});

test.each([
  ['duration', ['-5', 'abc', 'NaN', 'Infinity', 'n/a', 'about 90', '1:75']],
  ['money', ['1,250', '1,25,0', 'about 5', '5%']],
  ['date', ['03/04/26', '31/02/2026', '1 March', '2027-13-01']],
  ['time', ['25:00', '0.25', '8.5', '13pm']],
  ['text', ['#N/A', '#REF!', '#####']],
])('a %s that is wrong or unclear is refused', (kind, spellings) => {
  expect(spellings.filter((text) => !(read(kind, text) instanceof Unreadable))).toEqual([]);
});

test('what could be read two ways names the setting that settles it', () => {
  expect([read('date', '01/03/27'), read('money', '1,250')]).toMatchObject([{ settledBy: 'date_order' }, { settledBy: 'decimal_mark' }]);
  expect([read('date', '01/03/27', { dateOrder: 'day-month' }), read('money', '1,250', { comma: 'thousands' })]).toEqual([
    MARCH_FIRST,
    1250,
  ]);
});
