import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../main/testing/scratch.ts';
import { ACTIVITIES, KillTrial } from './kills.ts';
import { declaring, OVERSIZE, tryToImport, workbookWith } from './oversize.ts';

const posix = test.skipIf(process.platform === 'win32');

// The suites `kills` and `refusals` run these in full.
test('a process killed during edits, 5,000-row imports or runs keeps what it confirmed, and no import in part', async () => {
  const trial = new KillTrial(scratchFolder(), 2);
  // A kill rejects where anything is lost.
  for (const activity of ACTIVITIES) await expect(trial.kill(activity)).resolves.toMatch(/whole|absent/);
});

const small = (size: number) => async () => declaring(size, await workbookWith(' '.repeat(1e5)));
const SAMPLE = [
  ...OVERSIZE.filter(({ name }) => /20 GB|one job|OpenDocument/.test(name)),
  { name: 'a workbook that says it unpacks to 4 GB', file: 'jobs.xlsx', refusal: /250 MB once unpacked/, make: small(4e9) },
  { name: 'a workbook that unpacks to more than it says', file: 'jobs.xlsx', refusal: /not a workbook/, make: small(1000) },
];

posix.each(SAMPLE)('$name is refused under a cap on memory and time', async (oversize) => {
  const folder = scratchFolder();
  expect(await tryToImport(oversize, folder)).toMatchObject({ status: 2, stderr: expect.stringMatching(oversize.refusal) });
  expect(existsSync(join(folder, 'New.headroom'))).toBe(false);
});

posix('a link over a whole sheet costs nothing', async () => {
  const after = '<hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks>';
  const make = () => workbookWith('<row><c><v>1</v></c><c><v>30</v></c></row>', { after });
  expect(await tryToImport({ file: 'jobs.xlsx', make }, scratchFolder())).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('jobs (1)'),
  });
});
