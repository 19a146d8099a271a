import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../testing/scratch.ts';
import { writeBytes, writeFiles } from './disk.ts';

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
