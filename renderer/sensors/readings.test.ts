import { expect, test, vi } from 'vitest';
import { pastedReadings } from './readings.ts';

vi.mock('../state/bridge.ts', () => ({}));
const jobs = ['Wash', 'Dress', 'Stock'];

test.each([
  [
    'a column fills down, and stops at the last job',
    '1\r\n2\r\n3\r\n',
    [
      ['Dress', '1'],
      ['Stock', '2'],
    ],
  ],
  [
    'named rows go to their jobs, whatever their order or case',
    'job\tvalue\nstock\t5\n Wash \t7',
    [
      ['Stock', '5'],
      ['Wash', '7'],
    ],
  ],
  ['the exported list is read even where a sensor bears its job’s name', 'Wash\tWash\t4\t100\t0', [['Wash', '4']]],
])('pasting: %s', (_, text, expected) => {
  expect([...pastedReadings(text, jobs, 'Dress')]).toEqual(expected);
});
