import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sheetOf } from '../../model/sheets.ts';
import { keepBackup } from '../files/backups.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { describedBackups } from './backup-contents.ts';
import { projectFileOf } from './sources.ts';

test('each backup says what it holds, and what changed', async () => {
  const project = join(scratchFolder(), 'Week.headroom');
  const shifts = sheetOf([{ worker: 'Ana', start: '08:00', end: '12:00' }]);
  for (const names of [['A'], ['A', 'B']])
    keepBackup(project, await projectFileOf({ shifts, jobs: sheetOf(names.map((name) => ({ name }))) }));
  keepBackup(project, Buffer.from('damaged'));
  expect((await describedBackups(project)).map(({ holds }) => holds)).toEqual([
    'It cannot be read',
    '1 shift, 2 jobs and 0 plans, with changes to Jobs',
    '1 shift, 1 job and 0 plans',
  ]);
});
