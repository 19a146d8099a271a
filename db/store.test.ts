import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchFolder } from '../main/testing/scratch.ts';
import { emptyAnswer } from '../model/answer.ts';
import { settingText } from '../model/sheets.ts';
import { projectOf } from '../model/testing/tables.ts';
import { fingerprintOf } from './fingerprint.ts';
import { formatOf, migrate, MIGRATIONS } from './migrations.ts';
import { Store } from './store.ts';

const fresh = () => Store.create(join(scratchFolder(), 'p.headroom'), {});
const addJob = (name: string, at = 0) => ({ table: 'jobs' as const, at, remove: 0, rows: [[name]] });

test('a write is asked to reach the disk itself, on macOS too', () => {
  const store = fresh();
  const { database } = store['connection'];
  expect(['synchronous', 'fullfsync'].map((name) => database.pragma(name, { simple: true }))).toEqual([2, 1]);
  store.close();
});

test('the file always holds what the store shows, through edits and their undoing', () => {
  const edits = fc.array(
    fc.tuple(fc.nat(9), fc.nat(3), fc.array(fc.array(fc.string({ unit: 'binary' }), { maxLength: 3 }), { maxLength: 4 })),
    { maxLength: 8 },
  );
  fc.assert(
    fc.property(edits, (steps) => {
      const store = fresh();
      const start = store.sheets;
      const stored = () => {
        const other = new Store(store.path);
        other.close();
        return other.sheets;
      };
      for (const [at, remove, rows] of steps)
        store.edit([{ table: 'jobs', at: Math.min(at, store.sheets.jobs!.rows.length), remove, rows }]);
      const edited = store.sheets;
      expect(stored()).toEqual(edited);
      while (store.canUndo) store.undo();
      expect(stored()).toEqual(start);
      while (store.canRedo) store.redo();
      expect(stored()).toEqual(edited);
      store.close();
    }),
    { seed: 1, numRuns: 25 },
  );
});

test('rows keep their order when one place takes more of them than there is room for', () => {
  const store = fresh();
  for (let row = 0; row < 40; row++) store.edit([addJob(String(row), Math.min(row, 1))]);
  expect(new Store(store.path).sheets.jobs!.rows.flat().map(Number)).toEqual(Array.from({ length: 40 }, (_, at) => at && 40 - at));
});

test('a long import keeps its order, and every character', () => {
  const store = fresh();
  const rows = Array.from({ length: 1201 }, (_, at) => [String(at), '\0 \ud800 "\\" [1] 😀']);
  store.edit([addJob('Last'), { table: 'jobs', at: 0, remove: 0, rows }]);
  expect(new Store(store.path).sheets.jobs!.rows).toEqual([...rows, ['Last']]);
});

test('edits that fail part of the way leave nothing behind', () => {
  const store = fresh();
  expect(() => store.edit([addJob('A'), addJob('B', 5)])).toThrow(RangeError);
  store.close();
  expect(new Store(store.path).sheets.jobs!.rows).toEqual([]);
});

test('a new file has a time zone, and an answer is out of date only while the tables differ', () => {
  const store = fresh();
  expect(settingText(store.sheets, 'time_zone')).not.toBe('');
  const { fingerprint } = store.answers.add({
    topic: 'plan',
    answer: emptyAnswer(projectOf({ shifts: [], jobs: [] })),
    sheets: store.sheets,
  });
  store.edit([addJob('A')]);
  expect(fingerprintOf(store.sheets)).not.toBe(fingerprint);
  store.undo();
  expect(fingerprintOf(store.sheets)).toBe(store.answers.latest('plan')!.fingerprint);
});

test('of two programs that share a file, the one that is behind is refused', () => {
  const [store, other] = [fresh()].flatMap((first) => [first, new Store(first.path)]);
  other.edit([addJob('A')]);
  expect(() => store.edit([addJob('B')])).toThrow('changed in another window');
  expect(store.refresh()).toBe(true);
  store.edit([addJob('B')]);
  expect(new Store(store.path).sheets.jobs!.rows).toEqual([['B'], ['A']]);
});

test('attachments share an undo step with edits, and what no name or step needs leaves the file', () => {
  const store = fresh();
  const held = () => new Sqlite(store.path).prepare('SELECT count(*) FROM contents').pluck().get();
  store.attachments.put('map', new Uint8Array([1, 2]));
  store.edit(
    [addJob('A')],
    [],
    [
      { name: 'map', content: 'ü' },
      { name: 'other', content: '' },
    ],
  );
  expect(store.attachments.list()).toMatchObject([
    { name: 'map', bytes: 2 },
    { name: 'other', bytes: 0 },
  ]);
  store.undo();
  expect([store.sheets.jobs!.rows, [...store.attachments.get('map')!], store.attachments.get('other')]).toEqual([[], [1, 2], undefined]);
  store.redo();
  store.attachments.remove('other');
  expect(held()).toBe(3);
  store.close();
  expect([held(), new Store(store.path).attachments.text('map')]).toEqual([1, 'ü']);
});

test('a row keeps its id when it is renamed, imported again or brought back', () => {
  const store = fresh();
  store.edit([addJob('B'), addJob('A')]);
  const [a, b] = store.sheets.jobs!.ids!;
  store.edit([{ table: 'jobs', at: 0, remove: 1, rows: [['Z']] }]);
  store.edit([
    {
      table: 'jobs',
      sheet: {
        columns: ['duration', 'name'],
        rows: [
          ['5', 'new'],
          ['5', 'z'],
        ],
      },
    },
  ]);
  expect(store.sheets.jobs!.ids).toEqual([expect.not.stringMatching(`^${b}$`), a]);
  store.undo();
  expect(new Store(store.path).sheets.jobs!.ids).toEqual([a, b]);
});

test('a migration that fails leaves the old format', () => {
  const database = new Sqlite(':memory:');
  migrate(database);
  expect(() => migrate(database, [...MIGRATIONS, 'CREATE TABLE later (a)', 'nonsense'])).toThrow();
  expect(formatOf(database)).toBe(MIGRATIONS.length);
  expect(() => database.prepare('SELECT * FROM later')).toThrow('no such table');
});
