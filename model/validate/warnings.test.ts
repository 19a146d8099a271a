import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeFault } from '../faults.ts';
import { sheetsOf, shift, type Tables } from '../testing/tables.ts';
import { validate } from './project.ts';

const job = (name: string, rest = {}) => ({ name, duration: 60, ...rest });
function warningsOf(tables: Tables) {
  const { faults, warnings } = validate(
    sheetsOf({ shifts: [shift('Ana'), shift('Ben')], jobs: [job('A'), job('B'), job('C')], ...tables }),
  );
  expect(faults).toEqual([]);
  return warnings;
}
const link = (first: string, then: string, rest = {}) => ({ first, then, ...rest });

test.each<[string, Tables]>([
  ['rows 1, 2 and 3 go round in a circle', { links: [link('A', 'B'), link('B', 'C'), link('C', 'A')] }],
  ['rows 1, 2 and 3 go round in a circle', { links: [link('A', 'B'), link('B', 'C'), link('A', 'C', { max_gap: 59 })] }],
  ['“B” can start at most 6 h after “A” ends', { links: [link('A', 'B', { min_gap: '7h' })] }],
  [
    '“B” starts at least 5 h after “A” ends',
    { jobs: [job('A', { latest: '09:00' }), job('B', { earliest: '14:00' })], links: [link('A', 'B', { max_gap: 60 })] },
  ],
  ['“A” may overrun by 30 min', { jobs: [job('A', { max_duration: 90 }), job('B')], links: [link('A', 'B', { max_gap: 10 })] }],
  [
    'No one worker can do',
    { jobs: [job('A', { never: 'Ana' }), job('B', { never: 'Ben' })], links: [link('A', 'B', { same_worker: 'yes' })] },
  ],
  ['needs 3 people, but only 2', { jobs: [job('A', { people: 3, days: 'daily' })] }],
  [
    'needs 2 people, but only 1',
    { shifts: [shift('Ana', '08:00', '12:00'), shift('Ben', '11:30', '16:00')], jobs: [job('A', { people: 2 })] },
  ],
  [
    '2 required jobs need “Bed”',
    { jobs: [job('A', { resources: 'Bed' }), job('B', { resources: 'Bed' })], resources: [{ name: 'Bed', per_day: 1 }] },
  ],
  ['Preferred workers change nothing yet', { jobs: [job('A', { prefer: 'Ana' })] }],
  ['A later start costs nothing yet', { jobs: [job('A', { due: '09:00' })] }],
  ['nobody has a capacity', { jobs: [job('A', { load: 5 })] }],
  ['a shift of 24 hours', { shifts: [shift('Ana', '00:00', '00:00')] }],
  [
    'look like degrees',
    {
      sites: [
        { name: 'P', x: 4.89713, y: 52.37403 },
        { name: 'Q', x: 4.47917, y: 51.9225 },
      ],
    },
  ],
  ['1.50 counts as 1', { settings: { absences: 1.5 } }],
  ['Write 50% if you meant that', { settings: { travel_delay: 50 } }],
  [
    'more than all of its value',
    { jobs: [job('A', { value: 10 })], scenarios: [{ scenario: 'S', subject: 'A', change: 'value', to: -5 }] },
  ],
])('warns once: %s', (words, tables) => {
  expect(warningsOf(tables).map(describeFault)).toEqual([expect.stringContaining(words)]);
});

test.each<[object, Tables]>([
  [{ end: '17:30' }, { shifts: [shift('Ana', '8:30', '5:30')] }],
  [{ latest: '14:00' }, { jobs: [job('A', { earliest: '12:00', latest: '2:00' })] }],
  [{ earliest: '14:00', latest: '16:00' }, { jobs: [job('A', { earliest: '2:00', latest: '4:00' })] }],
  [
    { lat: '52.100000', lon: '5.100000' },
    {
      sites: [
        { name: 'P', lat: 52.4, lon: 4.9 },
        { name: 'Q', lat: 5.1, lon: 52.1 },
        { name: 'R', lat: 51.9, lon: 4.5 },
      ],
    },
  ],
])('offers the mend %j', (cells, tables) => {
  expect(warningsOf(tables).map(({ mend }) => mend?.cells)).toEqual([cells]);
});

test('nights, whole days and ties that just hold bring no warning', () => {
  const tables = {
    shifts: [shift('Ana'), shift('Ben', '15:00', '02:00'), shift('Cy', '19:00', '07:00'), shift('Di', '00:00', '24:00')],
    jobs: [
      job('A', { people: 3, earliest: '15:00', latest: '16:00' }),
      job('B', { earliest: '01:00', latest: '03:00' }),
      job('C'),
      job('D'),
    ],
    links: [link('C', 'D', { from: 'start', max_gap: 0 }), link('D', 'C', { from: 'start' })],
  };
  expect(warningsOf(tables)).toEqual([]);
});

test('links are called a circle just where no start times meet them all', () => {
  const names = ['A', 'B', 'C'];
  const links = fc.array(
    fc.record({
      first: fc.nat(2),
      step: fc.integer({ min: 1, max: 2 }),
      min: fc.nat(1),
      slack: fc.option(fc.nat(2)),
      fromEnd: fc.boolean(),
    }),
    { minLength: 1, maxLength: 4 },
  );
  // The earliest starts that hold are whole hours, and at most two links of two hours each from the first.
  const starts = Array.from({ length: 125 }, (_, code) => [code % 5, Math.floor(code / 5) % 5, Math.floor(code / 25)]);
  fc.assert(
    fc.property(links, (own) => {
      const holds = starts.some((start) =>
        own.every(({ first, step, min, slack, fromEnd }) => {
          const gap = start[(first + step) % 3] - start[first] - Number(fromEnd);
          return gap >= min && gap <= min + (slack ?? Infinity);
        }),
      );
      const rows = own.map(({ first, step, min, slack, fromEnd }) =>
        link(names[first], names[(first + step) % 3], {
          min_gap: 60 * min,
          max_gap: slack === null ? '' : 60 * (min + slack),
          from: fromEnd ? 'end' : 'start',
        }),
      );
      expect(warningsOf({ links: rows }).some(({ problem }) => problem.includes('circle'))).toBe(!holds);
    }),
    { seed: 1, numRuns: 300 },
  );
});
