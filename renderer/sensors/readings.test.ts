import { expect, test, vi } from 'vitest';
import { gridsIn } from '../../main/files/grids.ts';
import { projectOf } from '../../model/testing/tables.ts';
import { importedReadings, pastedReadings } from './readings.ts';

vi.mock('../state/bridge.ts', () => ({
  call: async () => [{ ...(await gridsIn({ name: 'today.csv', bytes: Buffer.from('job,value\nWash,4\nDress,') })), faults: [] }],
}));
vi.mock('../import/uploads.ts', () => ({ uploadOf: () => ({}) }));
const jobs = ['Wash', 'Dress', 'Stock'];

test.each([
  [
    'a column fills down',
    '1\r\n2\r\n',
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

test.each([
  ['a column that is too long', '1\n2\n3', 'room for 2'],
  ['names that are not exact', 'Dres\t5\nStok\t7', 'Write “Dress”'],
  ['one unknown name among known ones', 'Wash\t5\nLunch\t7', '“Lunch” names none'],
])('pasting is refused, and nothing is filled by position: %s', (_, text, message) => {
  expect(() => pastedReadings(text, jobs, 'Dress')).toThrow(message);
});

test('a blank in an imported file takes the old reading away', async () => {
  const project = projectOf({ shifts: [], jobs: jobs.map((name) => ({ name, duration: 5, value: 9, min_value: 1 })) });
  const typed = await importedReadings(new File([''], 'today.csv'), jobs, project);
  expect(Object.fromEntries(typed)).toEqual({ Wash: '4', Dress: '', Stock: '' });
});
