/** Every release must open the files of every earlier one. The fixtures are never made again: see scripts/format-fixture.ts. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { openStore } from '../main/api/sources.ts';
import { summaryOf } from '../main/cli/summary.ts';
import { answerFile } from '../main/files/answer-out.ts';
import { headroom } from '../main/testing/command-line.ts';
import { scratchFolder } from '../main/testing/scratch.ts';
import { possibleRules, ruleEdit } from '../model/editing/notes.ts';
import { digestOf } from '../model/stored.ts';
import { validProject } from '../model/validate/project.ts';
import { fingerprintOf } from './fingerprint.ts';
import { MIGRATIONS } from './migrations.ts';
import { contentsOf, fixtureOf } from './testing/contents.ts';

test.each(MIGRATIONS.map((_, step) => step + 1))('a file of format %i opens whole, and can be worked on', async (format) => {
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
    expect(answer.kind).toBe({ day: 'plan', outlook: 'scenarios' }[topic as string] ?? topic);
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

test('columns that format 1 did not know stay notes, until she makes one a rule', async () => {
  const path = join(scratchFolder({ 'Old.headroom': readFileSync(`${fixtureOf(1)}.headroom`) }), 'Old.headroom');
  const old = new Sqlite(path);
  old.exec(`UPDATE sheets SET columns = json_insert(columns, '$[#]', 'priority', '$[#]', 'Load') WHERE name = 'jobs';
    UPDATE rows SET cells = json_insert(cells, '$[#]', '1', '$[#]', '7') WHERE sheet = 'jobs' AND cells ->> 0 = 'Boiler'`);
  old.close();
  const store = await openStore(path, { access: 'own' });
  const boiler = () => validProject(store.sheets).project.jobs[0];
  expect([store.sheets.jobs.notes, boiler().priority, boiler().load]).toEqual([['Phone', 'priority', 'Load'], undefined, undefined]);

  const prints = [fingerprintOf(store.sheets)];
  for (const offer of possibleRules('jobs', store.sheets.jobs)) {
    store.edit([ruleEdit('jobs', store.sheets.jobs, offer)]);
    prints.push(fingerprintOf(store.sheets));
  }
  expect([store.sheets.jobs.notes, boiler().priority, boiler().load, new Set(prints).size]).toEqual([['Phone'], 1, 7, 3]);
  while (store.canUndo) store.undo();
  store.close();
  expect(fingerprintOf((await openStore(path, { access: 'read' })).sheets)).toBe(prints[0]);
});
