import { expect, test } from 'vitest';
import { PLAIN_SPELLING, Unreadable } from './cell.ts';
import { parseRank } from './ranks.ts';
import { parseSpans } from './spans.ts';
import { parseWeekdays } from './weekdays.ts';

test.each([
  ['daily', '0123456'],
  ['Every day', '0123456'],
  ['weekdays', '01234'],
  ['Weekends', '56'],
  ['Mon - Thu', '0123'],
  ['Fri to Mon', '4560'],
  ['Mon/Wed/Fri', '024'],
  ['Tues, Thurs & Sun.', '136'],
  ['every Monday and Weds', '02'],
])('the days in %s', (text, days) => {
  expect([...(parseWeekdays(text) as Set<number>)].join('')).toBe(days);
});

test.each([
  ['08:00-10:00; 14:00-16:00', [480, 600, 840, 960]],
  ['07:00-14:00 / 16:00-22:00', [420, 840, 960, 1320]],
  ['8-12, 13 to 16', [480, 720, 780, 960]],
  ['9am–1pm or 2-4pm', [540, 780, 840, 960]],
  ['9-1pm', [540, 780]],
  ['PM', [720, 1440]],
  ['2027-03-01T08:00/2027-03-02T10:00+01:00', [480, 600]],
  ['2027-03-01 08:00 - 10:00', [480, 600]],
])('the spans in %s', (text, minutes) => {
  const spans = parseSpans(text, PLAIN_SPELLING);
  expect(Array.isArray(spans) && spans.flatMap(({ from, to }) => [from.minutes, to.minutes])).toEqual(minutes);
});

test('priorities keep their order, however they are written', () => {
  for (const scale of ['P1a|P1b|p2|Priority 3|4 - Low|10th', 'Emergency|Urgent|High priority|Medium|Low|Very low', 'A|B|C']) {
    const ranks = scale.split('|').map(parseRank) as number[];
    expect(ranks.slice(1).map((rank, at) => rank > ranks[at])).not.toContain(false);
  }
});

test('what is no rule is not read as one', () => {
  const read = [
    ...['3', 'M', 'Mon; payday', ';'].map(parseWeekdays),
    ...['12', 'double glazed', '08:00-', ';'].map((text) => parseSpans(text, PLAIN_SPELLING)),
    ...['2 weeks', 'ask Bob', '-1', '2027-03-01'].map(parseRank),
  ];
  expect(read.filter((value) => !(value instanceof Unreadable))).toEqual([]);
});
