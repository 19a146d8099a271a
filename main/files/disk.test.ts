import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { scratchFolder } from '../testing/scratch.ts';
import { safeFileName, writeBytes, writeFiles } from './disk.ts';

// As Windows behaves: a file that Excel has open cannot be replaced, and a drive's root cannot be made.
vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  const fail = (code: string) => {
    throw Object.assign(new Error(code), { code });
  };
  return {
    ...fs,
    renameSync: (from: string, to: string) => (to.endsWith('open in Excel') ? fail('EBUSY') : fs.renameSync(from, to)),
    mkdirSync: (path: string, options) => (path.endsWith('drive') && fs.existsSync(path) ? fail('EPERM') : fs.mkdirSync(path, options)),
  };
});

const bytes = Buffer.from('new');

test('no file is replaced where one of them cannot be', () => {
  const folder = scratchFolder({ a: 'old', b: 'old' });
  chmodSync(join(folder, 'b'), 0o444);
  expect(() => writeFiles(['a', 'b'].map((name) => ({ path: join(folder, name), bytes })))).toThrow('read-only');
  expect(readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['old', 'old']);
});

test.skipIf(process.platform === 'win32')('a replaced file keeps its permissions, and a link to it stays a link', () => {
  const folder = scratchFolder({ shared: 'old' });
  const [file, link] = [join(folder, 'shared'), join(folder, 'link')];
  chmodSync(file, 0o660);
  symlinkSync(file, link);
  writeBytes(link, bytes);
  expect([readFileSync(file, 'utf8'), statSync(file).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual(['new', 0o660, true]);
});

test('the draft of a killed process is swept away, and that of a live one is not', () => {
  const [dead, live] = [spawnSync(process.execPath, ['--version']).pid, process.ppid].map((pid) => `b.headroom-${pid}.part`);
  const folder = scratchFolder({ [dead]: '', [live]: '' });
  writeBytes(join(folder, 'a'), bytes);
  expect(readdirSync(folder).sort()).toEqual(['a', live]);
});

test('files that were replaced are put back where a later one is open in another program', () => {
  const folder = scratchFolder({ a: 'old', 'open in Excel': 'old' });
  expect(() => writeFiles(['a', 'new', 'open in Excel'].map((name) => ({ path: join(folder, name), bytes })))).toThrow(
    'has this file open',
  );
  expect(readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['old', 'old']);
});

test('a file is written at the root of a drive', () => {
  const path = join(scratchFolder({ 'drive/a': 'old' }), 'drive', 'a');
  writeBytes(path, bytes);
  expect(readFileSync(path, 'utf8')).toBe('new');
});

test('no file is named as a Windows device', () => {
  expect(['Con', 'nul.x', 'COM1', 'Connie', 'Con Ryan'].map(safeFileName)).toEqual(['Con_', 'nul_.x', 'COM1_', 'Connie', 'Con Ryan']);
});
