import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../locations.ts';
import { headroom } from '../../testing/command-line.ts';
import { scratchFolder } from '../../testing/scratch.ts';

const EXAMPLE = join(ROOT, 'examples', 'bank-nurses');

test('it prints whom to book and what that saves, and writes the bookings as CSV', () => {
  const folder = scratchFolder({});
  const { status, stdout } = headroom(folder, ['book', EXAMPLE, '--time-limit', '60', '--out', 'bookings.csv']);
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /Book now\n {2}Carys[^]*Keep for the day\n {2}Dilan[^]*Booking nothing: .*You save[^]*The day that would hurt most/,
  );
  expect(readFileSync(join(folder, 'bookings.csv'), 'utf8')).toMatch(
    /worker,start,end,booked,.*\r?\nCarys,.*,yes,170,210,420,,yes\r?\nDilan,.*,no,/,
  );
});

test.each([
  ['--swaps 1', /Add --need/],
  ['--need 2 --plans 2', /Leave out one of the two/],
  ['--need 2 --regret', /Add --swaps 0/],
  ['--plans 0', /from 1 up/],
  ['--need 2 --method tree', /Choose thresholds/],
  ['--need 2 --doubt late', /Add --off-by/],
])('%s is refused with a remedy', (options, remedy) => {
  const { status, stderr } = headroom(scratchFolder({}), ['book', EXAMPLE, ...options.split(' ')]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(remedy)]);
});
