/** Files past the limits, each with the refusal that it must get. */
import { mkdirSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { projectWorkbook } from '../../main/files/tables-out.ts';
import { LIMITS, MEGABYTE, mostRows } from '../../model/limits.ts';
import { sheetOf } from '../../model/sheets.ts';
import { TABLE_NAMES } from '../../model/tables.ts';
import { range } from '../../solver/core/numbers.ts';
import { type Ending, launch } from './child.ts';

/** Each refusal must come within this much memory and processor time. */
export const CAP = { megabytes: 1024, seconds: 10 };

export interface Oversize {
  readonly name: string;
  readonly file: string;
  readonly refusal: RegExp;
  /** The file's content, or its size in zeros. */
  readonly make: () => string | number | Uint8Array | Promise<Uint8Array>;
}

const JOBS_PART = `xl/worksheets/sheet${TABLE_NAMES.indexOf('jobs') + 1}.xml`;
const TEXTS_PART = 'xl/sharedStrings.xml';
const lines = (count: number, line: (at: number) => string): string => range(count).map(line).join('');
const text = (value: string, at = ''): string => `<c ${at} t="inlineStr"><is><t>${value}</t></is></c>`;
const HEADINGS = `<row r="1">${text('name')}${text('duration')}</row>`;

/** A workbook whose sheet of jobs has these rows. */
export async function workbookWith(rows: string, { after = '', sharedText = '' } = {}): Promise<Buffer> {
  const parts = unzipSync(await projectWorkbook({ shifts: sheetOf([{ worker: 'Ana', start: '08:00', end: '16:00' }]) }));
  parts[JOBS_PART] = Buffer.from(`<worksheet><sheetData>${HEADINGS}${rows}</sheetData>${after}</worksheet>`);
  if (sharedText)
    parts[TEXTS_PART] = Buffer.from(Buffer.from(parts[TEXTS_PART]).toString().replace('<si>', `<si><t>${sharedText}</t></si><si>`));
  return Buffer.from(zipSync(parts, { level: 1 }));
}

/** Makes the directory of a zip file give another size for the sheet of jobs. */
export function declaring(size: number, zip: Buffer): Buffer {
  zip.writeUInt32LE(size, zip.lastIndexOf(JOBS_PART) - 22);
  return zip;
}

function repeatedOpenDocument(): Uint8Array {
  const cell =
    '<table:table-cell table:number-columns-repeated="16384" office:value-type="float" office:value="1"><text:p>1</text:p></table:table-cell>';
  const table = `<table:table table:name="jobs"><table:table-row table:number-rows-repeated="1048576">${cell}</table:table-row></table:table>`;
  return zipSync({
    'META-INF/manifest.xml': strToU8('<manifest:manifest/>'),
    'content.xml': strToU8(`<office:spreadsheet>${table}</office:spreadsheet>`),
  });
}

const padded = (): Promise<Buffer> => workbookWith(' '.repeat(500 * MEGABYTE));
const jobs = (count: number): string => `name,duration\n${lines(count, (at) => `J${at},30\n`)}`;

export const OVERSIZE: readonly Oversize[] = [
  { name: 'a file of 20 GB', file: 'jobs.csv', refusal: /more than 100 MB/, make: () => 200 * LIMITS.fileBytes },
  {
    name: 'one job too many',
    file: 'jobs.csv',
    refusal: /jobs: This table has more than 40,000 rows/,
    make: () => jobs(mostRows('jobs') + 1),
  },
  {
    name: 'one shift too many',
    file: 'shifts.csv',
    refusal: /shifts: This table has more than 10,000 rows/,
    make: () => `worker,start,end\n${lines(mostRows('shifts') + 1, (at) => `W${at},08:00,16:00\n`)}`,
  },
  {
    name: 'one row of logs too many',
    file: 'logs.csv',
    refusal: /logs: This table has more than 1,000,000 rows/,
    make: () => `job,date,value\n${'A,2027-03-01,5\n'.repeat(mostRows('logs') + 1)}`,
  },
  {
    name: 'one link too many',
    file: 'links.csv',
    refusal: /links: This table has more than 40,000 rows/,
    make: () => `first,then\n${'A,B\n'.repeat(mostRows('links') + 1)}`,
  },
  { name: 'eight million jobs', file: 'jobs.csv', refusal: /more than 40,000 rows/, make: () => jobs(8e6) },
  {
    name: 'ten million past jobs',
    file: 'history.csv',
    refusal: /more than 1,000,000 rows/,
    make: () => `kind,duration\n${'Hip,90\n'.repeat(1e7)}`,
  },
  ...Object.entries({
    links: ['first,then', 'A,B'],
    resources: ['name', 'Laser'],
    away: ['subject,from', 'Ana,2027-03-01'],
    actuals: ['job,start', 'A,08:00'],
    logs: ['job,date,value', 'A,2027-03-01,5'],
  }).map(([table, [headings, row]]) => ({
    name: `five million rows of ${table}`,
    file: `${table}.csv`,
    refusal: new RegExp(`${table}: This table has more than`),
    make: () => `${headings}\n${`${row}\n`.repeat(5e6)}`,
  })),
  { name: '100 MB of commas', file: 'jobs.csv', refusal: /more than 5,000,000 cells/, make: () => ','.repeat(LIMITS.fileBytes) },
  { name: '20 million empty lines', file: 'jobs.csv', refusal: /more than 2,000,000 rows/, make: () => jobs(1) + '\n'.repeat(2e7) },
  {
    name: '100,000 columns',
    file: 'jobs.csv',
    refusal: /more than 1,000 columns/,
    make: () => `name,duration${lines(1e5, (at) => `,note ${at}`)}\nA,30\n`,
  },
  {
    name: 'a cell of 99 MB',
    file: 'jobs.csv',
    refusal: /row 2, column 2: .*32,767 characters/,
    make: () => `name,duration\nA,${'1'.repeat(99 * MEGABYTE)}\n`,
  },
  { name: 'a workbook that unpacks to 500 MB', file: 'jobs.xlsx', refusal: /more than 250 MB once unpacked/, make: padded },
  {
    name: 'the same, claiming 1 kB',
    file: 'jobs.xlsx',
    refusal: /not a workbook that Headroom can read/,
    make: async () => declaring(1000, await padded()),
  },
  {
    name: 'a workbook of a million jobs',
    file: 'jobs.xlsx',
    refusal: /more than 40,000 rows/,
    make: () => workbookWith(lines(1e6, (at) => `<row><c><v>${at}</v></c><c><v>30</v></c></row>`)),
  },
  {
    name: 'a workbook of ten million cells',
    file: 'jobs.xlsx',
    refusal: /5,000,000 cells/,
    make: () => workbookWith(`<row>${'<c><v>1</v></c>'.repeat(1000)}</row>`.repeat(1e4)),
  },
  {
    name: 'a cell in the last column of 30,000 rows',
    file: 'jobs.xlsx',
    refusal: /5,000,000 cells/,
    make: () => workbookWith(lines(3e4, (at) => `<row r="${at + 2}">${text('x', `r="XFD${at + 2}"`)}</row>`)),
  },
  {
    name: 'one long text shared by 30,000 cells',
    file: 'jobs.xlsx',
    refusal: /150,000,000 characters/,
    make: () => workbookWith('<row><c t="s"><v>0</v></c></row>'.repeat(3e4), { sharedText: 'x'.repeat(3e4) }),
  },
  { name: 'an OpenDocument cell repeated over a whole sheet', file: 'jobs.ods', refusal: /5,000,000 cells/, make: repeatedOpenDocument },
];

/** Imports the file under the caps. */
export async function tryToImport({ file, make }: Pick<Oversize, 'file' | 'make'>, cwd: string): Promise<Ending> {
  const path = join(cwd, 'tables', file);
  const content = await make();
  mkdirSync(join(cwd, 'tables'), { recursive: true });
  writeFileSync(path, typeof content === 'number' ? '' : content);
  if (typeof content === 'number') truncateSync(path, content);
  const ending = await launch(['import', 'tables', 'New.headroom'], { cwd, caps: [`-d ${CAP.megabytes * 1024}`, `-t ${CAP.seconds}`] })
    .ended;
  rmSync(path);
  return ending;
}
