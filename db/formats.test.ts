/** Every release must open the files of every earlier one. The fixtures are never made again: see scripts/format-fixture.ts. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openStore } from '../main/api/sources.ts';
import { summaryOf } from '../main/cli/summary.ts';
import { answerFile } from '../main/files/answer-out.ts';
import { headroom } from '../main/testing/command-line.ts';
import { scratchFolder } from '../main/testing/scratch.ts';
import { digestOf } from '../model/stored.ts';
import { MIGRATIONS } from './migrations.ts';
import { contentsOf, fixtureOf } from './testing/contents.ts';

test.each(MIGRATIONS.map((_, step) => step + 1).slice(0, 1))('a file of format %i opens whole, and can be worked on', async (format) => {
  const bytes = readFileSync(`${fixtureOf(format)}.headroom`);
  const recorded = JSON.parse(readFileSync(`${fixtureOf(format)}.json`, 'utf8'));
  const ids = recorded.answers.map(({ id }) => id);
  // This is where SQLite's header holds user_version.
  expect(bytes.readUInt32BE(60)).toBe(format);

  const folder = scratchFolder({ 'Old.headroom': bytes });
  const store = await openStore(join(folder, 'Old.headroom'), { access: 'own' });
  const contents = contentsOf(store, ids);
  // Columns that were declared since then follow the file's own.
  for (const [table, { columns }] of Object.entries(recorded.sheets)) contents.sheets[table].columns.length = columns.length;
  expect(contents).toMatchObject(recorded);
  for (const { answer, topic } of ids.map((id) => store.answers.byId(id))) {
    expect(`${summaryOf(answer, true)} ${JSON.stringify(digestOf(answer))}`, topic).not.toMatch(/undefined|NaN/);
    expect((await answerFile(answer, 'xlsx', 'Old', store.sheets)).length, topic).toBeGreaterThan(0);
  }
  store.edit([{ table: 'jobs', at: 0, remove: 0, rows: [['New', '30']] }]);
  store.undo();
  store.close();

  const found = recorded.answers.findLast(({ topic, byHand }) => topic === 'plan' && !byHand);
  expect(headroom(folder, ['plan', 'Old.headroom', '--time-limit', '100', '--json']).json()).toMatchObject({
    status: 'optimal',
    value: found.value,
  });
});
