import { expect, test } from 'vitest';
import { completeSheet } from './sheets.ts';
import { type TableName, TABLES } from './tables.ts';
import { shownFor, startingSheets, TEAM_KINDS } from './teams.ts';
import { validate } from './validate/project.ts';

test.each(TEAM_KINDS)('a new project for %s has sound settings, and shows columns that exist', (kind) => {
  const { project, faults } = validate({ shifts: completeSheet('shifts'), jobs: completeSheet('jobs'), ...startingSheets(kind, '£') });
  expect(faults).toEqual([]);
  expect(project!.settings).toMatchObject({ currency: '£', nouns: { worker: expect.any(String) } });
  for (const [table, columns] of Object.entries(shownFor(kind)))
    for (const column of columns) expect(TABLES[table as TableName].columns).toHaveProperty([column, 'rule']);
});
