import { chmodSync, copyFileSync, existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test, vi } from 'vitest';
import { launch, serve } from '../../bench/durability/child.ts';
import { formatOf, migrate, MIGRATIONS } from '../../db/migrations.ts';
import { emptyAnswer } from '../../model/answer.ts';
import { InputError } from '../../model/faults.ts';
import { projectOf, sheetsOf, shift } from '../../model/testing/tables.ts';
import { Random } from '../../solver/core/random.ts';
import { backupFolder, backupsOf, keepBackup } from '../files/backups.ts';
import { headroom } from '../testing/command-line.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { createApi } from './api.ts';
import { openStore, projectFileOf, writeProjectFile } from './sources.ts';

const TABLES = { shifts: [shift('Ana')], jobs: [{ name: 'A', duration: 30 }] };
const UPGRADED = [...MIGRATIONS, 'CREATE TABLE later (a)'];
const posix = test.skipIf(process.platform === 'win32');
const addJobs = (...names: string[]) => [{ table: 'jobs' as const, at: 0, remove: 0, rows: names.map((name) => [name, '30']) }];
const many = (count: number) => Array.from({ length: count }, (_, at) => `Job number ${at}`);

async function project() {
  const folder = scratchFolder();
  const path = join(folder, 'Ward.headroom');
  writeProjectFile(path, await projectFileOf(sheetsOf(TABLES)));
  return { folder, path };
}

function windowOn(folder: string, dialogs?) {
  const warnings: string[] = [];
  const invoke = createApi({
    projectsFolder: folder,
    settingsFolder: scratchFolder(),
    dialogs,
    emit: (event) => event.type === 'warning' && warnings.push(event.message),
  });
  onTestFinished(async () => void (await invoke('close', {})));
  async function call(method: string, input = {}) {
    const reply = await invoke(method, input);
    if (!reply.ok) throw new Error(reply.message);
    return reply.output;
  }
  const shown = async () => (await call('state')).project;
  return {
    call,
    shown,
    warnings,
    add: async (...names: string[]) => call('edit', { revision: (await shown()).revision, edits: addJobs(...names) }),
  };
}

async function jobsIn(path: string) {
  const store = await openStore(path, { access: 'read' });
  store.close();
  return store.sheets.jobs.rows.map(([name]) => name);
}

function withSql(path: string, work: (database) => unknown) {
  const database = new Sqlite(path);
  work(database);
  database.close();
}

const filesIn = (folder: string) =>
  Object.fromEntries(
    readdirSync(folder)
      .filter((name) => name.startsWith('Ward.'))
      .map((name) => [name, readFileSync(join(folder, name), 'latin1')]),
  );
const rewrite = (change: (bytes: Buffer) => Buffer) => (path: string) => writeFileSync(path, change(readFileSync(path)));

test.each([
  ['filled with zeros', rewrite((bytes) => bytes.fill(0)), 'not a Headroom project'],
  ['empty', rewrite(() => Buffer.alloc(0)), 'not a Headroom project'],
  ['another program’s', (path) => withSql(path, (database) => database.pragma('application_id = 7')), 'not a Headroom project'],
  ['cut short', rewrite((bytes) => bytes.subarray(0, bytes.length - 4096)), 'is damaged'],
  ['zeroed in the middle', rewrite((bytes) => bytes.fill(0, 12_288, 16_384)), 'is damaged'],
  ['without its rows', (path) => withSql(path, (database) => database.exec('DROP TABLE rows')), 'is damaged'],
  ['newer', (path) => withSql(path, (database) => migrate(database, UPGRADED)), 'newer Headroom'],
  ['read-only', (path) => chmodSync(path, 0o444), 'read-only'],
  ['missing', (path) => rmSync(path), 'no such file'],
])('a file that is %s is refused and left as it is, and its backup opens', async (_, spoil, message) => {
  const { folder, path } = await project();
  const { call, add, shown } = windowOn(folder);
  await call('open', { path });
  await add('B');
  await call('create', { name: 'Other' });
  spoil(path);
  const before = filesIn(folder);
  await expect(call('open', { path })).rejects.toThrow(message);
  expect(filesIn(folder)).toEqual(before);
  expect((await shown()).name).toBe('Other');

  const {
    backups: [newest],
    readable,
  } = await call('backups', { path });
  expect(readable).toBe(message === 'read-only');
  await call('restore', { path, name: newest.name });
  expect((await shown()).sheets.jobs.rows.map(([name]) => name)).toEqual(['B', 'A']);
  expect(filesIn(folder)).toMatchObject(before);
});

test('whichever stretch of a file is wiped, it is refused or nothing of it is lost', async () => {
  const { path } = await project();
  const store = await openStore(path);
  store.edit(addJobs(...many(300)));
  const kept = store.answers.add({ topic: 'plan', answer: { ...emptyAnswer(projectOf(TABLES)), kind: 'plan' }, sheets: store.sheets });
  store.close();
  const [sound, random] = [readFileSync(path), new Random(1)];
  let refused = 0;
  for (let trial = 0; trial < 100; trial++) {
    const at = 512 * random.below(sound.length / 512);
    const damaged = Buffer.from(sound).fill(0, at, at + 512);
    writeFileSync(path, damaged);
    const opened = await openStore(path, { access: 'own' }).catch((error) => expect(error).toBeInstanceOf(InputError) && undefined);
    if (opened) expect([opened.sheets, opened.answers.latest('plan')]).toEqual([store.sheets, kept]);
    else refused++;
    opened?.close();
    expect(readFileSync(path).equals(damaged)).toBe(true);
  }
  expect(refused).toBeGreaterThan(10);
});

test('on the command line, a file of zeros gets the offer of a backup, which is restored beside it', async () => {
  const folder = scratchFolder({ 'in/shifts.csv': 'worker,start,end\nAna,08:00,10:00', 'in/jobs.csv': 'name,duration\nA,30' });
  headroom(folder, ['import', 'in', 'Ward.headroom']);
  const path = join(folder, 'Ward.headroom');
  rewrite((bytes) => bytes.fill(0))(path);
  keepBackup(path, Buffer.from('a backup that is damaged too'));
  const before = filesIn(folder);
  expect(headroom(folder, ['plan', 'Ward.headroom'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/or it is damaged.*\n.*headroom restore "Ward.headroom"/),
  });
  expect(headroom(folder, ['backups', 'Ward.headroom']).stdout).toMatch(/1 {2}20.*\n +2 {2}20/);
  expect(headroom(folder, ['restore', 'Ward.headroom', 'Ward.headroom', '--backup', '2']).stderr).toContain('already exists');
  expect(headroom(folder, ['restore', 'Ward.headroom']).stdout).toContain('as Ward restored.headroom');
  expect(await jobsIn(join(folder, 'Ward restored.headroom'))).toEqual(['A']);
  expect(filesIn(folder)).toEqual(before);
});

test('a read-only file answers a question, and says that it cannot keep the answer', async () => {
  const { folder, path } = await project();
  chmodSync(path, 0o444);
  const before = filesIn(folder);
  expect(headroom(folder, ['plan', path, '--json'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('optimal'),
    stderr: expect.stringMatching(/not kept.*read-only/),
  });
  expect(filesIn(folder)).toEqual(before);
});

test('a second window is refused and offered a copy, until the first has gone, however it went', async () => {
  const { folder, path } = await project();
  const first = await serve(path, { cwd: folder });
  onTestFinished(async () => void (await first.close()));
  await first.call('edit', { revision: 1, edits: addJobs('B') });
  const before = readFileSync(path);
  const { call, shown } = windowOn(folder);
  await expect(call('open', { path })).rejects.toThrow('open in another Headroom window');
  await call('openCopy', { path });
  expect(await shown()).toMatchObject({
    name: 'Ward copy',
    sheets: {
      jobs: {
        rows: [
          ['B', '30'],
          ['A', '30'],
        ],
      },
    },
  });
  expect(readFileSync(path).equals(before)).toBe(true);
  first.process.kill('SIGKILL');
  await first.ended;
  for (let again = 0; again < 2; again++) await call('open', { path });
});

test('the file alone is complete after every edit, and alone once closed', async () => {
  const { folder, path } = await project();
  const { call, add } = windowOn(folder);
  await call('open', { path });
  await add('B');
  copyFileSync(path, join(folder, 'Copy.headroom'));
  expect(await jobsIn(join(folder, 'Copy.headroom'))).toEqual(['B', 'A']);
  await call('close');
  expect(Object.keys(filesIn(folder))).toEqual(['Ward.headroom']);
});

posix('a file that is moved away while open takes no more edits, and its backup has all that it took', async () => {
  const { folder, path } = await project();
  const { call, add } = windowOn(folder);
  await call('open', { path });
  await add('B');
  renameSync(path, join(folder, 'Moved.headroom'));
  await expect(add('C')).rejects.toThrow('moved, deleted or replaced');
  await call('close');
  expect(await jobsIn(join(backupFolder(path), backupsOf(path)[0].name))).toEqual(['B', 'A']);
});

posix('on a full disk an edit, an import and an export are refused, nothing changes, and a question is still answered', async () => {
  const { folder, path } = await project();
  // No file may grow past the project's size.
  const full = { cwd: folder, caps: [`-f ${statSync(path).size / 1024}`] };
  const { call, close } = await serve(path, full);
  onTestFinished(async () => void (await close()));
  const before = readFileSync(path);
  // The first fits in the log but not in the file; the second in neither.
  for (const count of [200, 5000])
    await expect(call('edit', { revision: 1, edits: addJobs(...many(count)) })).rejects.toThrow('disk is full');
  expect(readFileSync(path).equals(before)).toBe(true);
  await call('edit', { revision: 1, edits: addJobs('B') });
  await close();
  expect(await jobsIn(path)).toEqual(['B', 'A']);
  expect(await launch(['plan', path, '--time-limit', '100', '--json'], { cwd: folder, caps: ['-f 2'] }).ended).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('optimal'),
    stderr: expect.stringMatching(/not kept.*disk is full/),
  });

  const old = { 'out/shifts.csv': 'old', 'out/jobs.csv': 'old', 'out.xlsx': 'old' };
  const cwd = scratchFolder({
    ...old,
    'in/shifts.csv': 'worker,start,end\nAna,08:00,10:00',
    'in/jobs.csv': `name,duration\n${many(300).join(',30\n')},30`,
  });
  for (const args of [
    ['import', 'in', 'New.headroom'],
    ['export', 'in', 'out'],
    ['export', 'in', 'out.xlsx'],
  ]) {
    expect(await launch(args, { cwd, caps: ['-f 2'] }).ended).toMatchObject({ status: 2, stderr: expect.stringContaining('disk is full') });
  }
  expect(
    readdirSync(cwd, { recursive: true })
      .filter((name) => !name.startsWith('in'))
      .sort(),
  ).toEqual(['out', ...Object.keys(old)].sort());
  for (const name of Object.keys(old)) expect(readFileSync(join(cwd, name), 'utf8')).toBe('old');
});

test('a backup is made on opening, every ten minutes of change, and before a project is replaced', async () => {
  const { folder, path } = await project();
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const { call, add, warnings } = windowOn(folder, { chooseTarget: async () => path });
  await call('open', { path });
  await add('B');
  vi.advanceTimersByTime(30 * 60_000);
  await add('C');
  await call('create', { name: 'New' });
  expect(await Promise.all(backupsOf(path).map(({ name }) => jobsIn(join(backupFolder(path), name))))).toEqual([
    [],
    ['C', 'B', 'A'],
    ['B', 'A'],
    ['A'],
  ]);
  rmSync(backupFolder(path), { recursive: true });
  writeFileSync(backupFolder(path), 'in the way');
  await call('close');
  expect(warnings).toEqual([expect.stringContaining('No backup could be made')]);
});

test('backups roll: the newest ten stay, the last of fourteen days, and those before an upgrade', () => {
  const path = join(scratchFolder(), 'Ward.headroom');
  keepBackup(path, Buffer.from('old format'), { beforeUpgrade: true, now: Date.UTC(2027, 0, 1) });
  for (let day = 1; day <= 20; day++)
    for (const hour of [8, 12]) keepBackup(path, Buffer.from(`${day} ${hour}`), { now: Date.UTC(2027, 2, day, hour) });
  keepBackup(path, Buffer.from('clock set back'), { now: 0 });
  expect(backupsOf(path).map(({ name }) => readFileSync(join(backupFolder(path), name), 'utf8'))).toEqual([
    'clock set back',
    ...[20, 19, 18, 17].flatMap((day) => [`${day} 12`, `${day} 8`]),
    ...[16, 15, 14, 13, 12, 11, 10, 9, 8, 7].map((day) => `${day} 12`),
    'old format',
  ]);
});

test('no file is upgraded without a backup in its old format', async () => {
  const { folder, path } = await project();
  const before = readFileSync(path);
  writeFileSync(join(folder, 'Headroom backups'), 'in the way');
  await expect(openStore(path, { migrations: UPGRADED })).rejects.toThrow('Headroom backups');
  expect(readFileSync(path).equals(before)).toBe(true);
  rmSync(join(folder, 'Headroom backups'));
  (await openStore(path, { migrations: UPGRADED })).close();
  withSql(path, (database) => expect(formatOf(database)).toBe(UPGRADED.length));
  expect(backupsOf(path)).toMatchObject([{ beforeUpgrade: true }]);
  expect(readFileSync(join(backupFolder(path), backupsOf(path)[0].name)).equals(before)).toBe(true);
});

test('an edit or an import past a limit is refused whole', async () => {
  const { folder, path } = await project();
  const { call, add } = windowOn(folder);
  await call('open', { path });
  await expect(add(...many(40_000))).rejects.toThrow('more than 40,000 rows');
  await expect(add('B', 'x'.repeat(32_768))).rejects.toThrow('jobs, row 2, column name: This cell has more than 32,767 characters');
  await expect(
    call('importProject', { name: 'Big', sheets: { shifts: { columns: ['worker'], rows: many(10_001).map((name) => [name]) } } }),
  ).rejects.toThrow('10,000 rows');
  expect([await jobsIn(path), existsSync(join(folder, 'Big.headroom'))]).toEqual([['A'], false]);
});

test('a folder with a link that cannot be read opens, and the window is told that plans do not obey it', async () => {
  const folder = scratchFolder({
    'ward/shifts.csv': 'worker,start,end\nAna,08:00,16:00',
    'ward/jobs.csv': 'name,duration,priority\nA,30,1\nB,30,2\nC,30,ask Bob',
    'ward/links.csv': 'first,then\nA,B,C,D',
  });
  const { call, shown, warnings } = windowOn(folder);
  await call('open', { path: join(folder, 'ward') });
  expect((await shown()).sheets.jobs.rows).toHaveLength(3);
  expect(warnings).toEqual([expect.stringMatching(/^links, row 2.*do not obey this table.*more such note/)]);
});
