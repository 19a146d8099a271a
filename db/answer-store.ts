import { gunzipSync, gzipSync } from 'node:zlib';
import type { Database } from 'better-sqlite3';
import { type Answer, kindOf } from '../model/answer.ts';
import type { Sheet, Sheets } from '../model/sheets.ts';
import { type Digest, digestOf, type KeptPlan, type StoredAnswer, type Topic, type Origin } from '../model/stored.ts';
import type { Connection } from './connection.ts';
import { fingerprintOf } from './fingerprint.ts';
import { onProject } from './troubles.ts';

const UNNAMED_PER_TOPIC = 10;

export interface NewAnswer {
  readonly topic: Topic;
  readonly answer: Answer;
  /** The tables that it was made from. */
  readonly sheets: Sheets;
  readonly readings?: Sheet;
  readonly origin?: Origin;
  readonly byHand?: boolean;
  readonly reasonsDue?: boolean;
}

/** An answer's row, with the tables that it was made from. */
interface AnswerRow {
  readonly id: number | null;
  readonly topic: Topic;
  readonly inputs: string;
  readonly readings: string | null;
  readonly made_at: string;
  readonly name: string | null;
  readonly by_hand: number;
  readonly reasons_due: number;
  readonly digest: string;
  readonly answer: Buffer;
  readonly origin: string | null;
  readonly sheets: Buffer;
}

/** A change that undo can take back. `restore` is only ever made by taking one back. */
export type AnswerChange =
  | { readonly add: NewAnswer }
  | { readonly remove: number }
  | { readonly restore: AnswerRow }
  | { readonly rename: number; readonly name: string | null }
  | { readonly show: number | null; readonly topic: Topic };

// A week's plan shrinks to a tenth, which keeps both the file and the undo history small.
const pack = (value: unknown): Buffer => gzipSync(JSON.stringify(value), { level: 1 });
const packedSheets = new WeakMap<Sheets, Buffer>();
// A plan is read at every step of a drag, so the last few are kept unpacked.
const MOST_REMEMBERED = 8;

function filed(row: Pick<AnswerRow, 'id' | 'name' | 'by_hand' | 'made_at' | 'inputs'>): Omit<KeptPlan, keyof Digest> {
  return { id: Number(row.id), name: row.name ?? undefined, byHand: row.by_hand === 1, madeAt: row.made_at, fingerprint: row.inputs };
}

/** Answers, each kept with the tables that it was made from. One per topic is the one on screen. */
export class AnswerStore {
  private readonly connection: Connection;
  private readonly database: Database;
  private remembered: { packed: Buffer; answer: Answer }[] = [];

  constructor(connection: Connection) {
    this.connection = connection;
    this.database = connection.database;
  }

  /** Files an answer and shows it, with no undo step. */
  add(fresh: NewAnswer): StoredAnswer {
    return this.connection.write(() => {
      this.apply([{ add: fresh }]);
      return this.latest(fresh.topic) as StoredAnswer;
    });
  }

  /** The answer on screen: the one last made or opened. */
  latest(topic: Topic): StoredAnswer | undefined {
    const id = this.shownId(topic);
    return id === null ? undefined : this.byId(id);
  }

  byId(id: number): StoredAnswer | undefined {
    const row = this.database.prepare<[number], Omit<AnswerRow, 'sheets'>>('SELECT * FROM answers WHERE id = ?').get(id);
    return (
      row && {
        ...filed(row),
        topic: row.topic,
        answer: this.unpackAnswer(row.answer),
        reasonsDue: row.reasons_due === 1,
        readings: row.readings === null ? undefined : (JSON.parse(row.readings) as Sheet),
        origin: row.origin === null ? undefined : (JSON.parse(row.origin) as Origin),
      }
    );
  }

  /** Newest first. */
  keptPlans(topic: Topic = 'plan'): KeptPlan[] {
    const rows = this.database
      .prepare<[Topic], AnswerRow>('SELECT id, name, by_hand, made_at, inputs, digest FROM answers WHERE topic = ? ORDER BY id DESC')
      .all(topic);
    return rows.map((row) => ({ ...filed(row), ...(JSON.parse(row.digest) as Digest) }));
  }

  /** How many answers each topic has. */
  counts(): Partial<Record<Topic, number>> {
    return Object.fromEntries(this.database.prepare<[], [Topic, number]>('SELECT topic, count(*) FROM answers GROUP BY topic').raw().all());
  }

  /** Replaces an answer by the same one with its reasons. */
  explain(id: number, answer: Answer): void {
    this.connection.write(() =>
      this.database.prepare('UPDATE answers SET answer = ?, reasons_due = 0 WHERE id = ?').run(this.packAnswer(answer), id),
    );
  }

  /** Call within a transaction. Returns the changes that take these back. */
  apply(changes: readonly AnswerChange[]): AnswerChange[] {
    const reverse = changes.flatMap((change) => this.applyOne(change)).reverse();
    if (changes.length > 0) this.database.exec('DELETE FROM inputs WHERE fingerprint NOT IN (SELECT inputs FROM answers)');
    return reverse;
  }

  private applyOne(change: AnswerChange): AnswerChange[] {
    const { database } = this;
    if ('add' in change) {
      const { topic } = change.add;
      const before = this.shownId(topic);
      const id = this.insert(this.rowOf(change.add));
      this.point(topic, id);
      const pruned = this.surplus(topic, before).flatMap((old) => this.applyOne({ remove: old }));
      return [{ remove: id }, { show: before, topic }, ...pruned];
    }
    if ('restore' in change) return [{ remove: this.insert(change.restore) }];
    if ('show' in change) {
      const before = this.shownId(change.topic);
      this.point(change.topic, change.show);
      return [{ show: before, topic: change.topic }];
    }
    const id = 'remove' in change ? change.remove : change.rename;
    const row = database
      .prepare<[number], AnswerRow>('SELECT answers.*, sheets FROM answers JOIN inputs ON fingerprint = answers.inputs WHERE id = ?')
      .get(id);
    // An old step may name an unnamed answer that later searches have pushed out.
    if (!row) return [];
    if ('remove' in change) {
      database.prepare('DELETE FROM answers WHERE id = ?').run(id);
      return [{ restore: row }];
    }
    database.prepare('UPDATE answers SET name = ? WHERE id = ?').run(change.name, id);
    return [{ rename: id, name: row.name }];
  }

  private shownId(topic: Topic): number | null {
    const query =
      'SELECT id FROM answers WHERE topic = :topic ORDER BY id IS (SELECT answer FROM shown WHERE topic = :topic) DESC, id DESC LIMIT 1';
    return this.database.prepare<{ topic: Topic }, number>(query).pluck().get({ topic }) ?? null;
  }

  private point(topic: Topic, id: number | null): void {
    this.database.prepare('INSERT OR REPLACE INTO shown VALUES (?, ?)').run(topic, id);
  }

  /** The oldest unnamed answers, but for the one that was on screen until now. */
  private surplus(topic: Topic, spared: number | null): number[] {
    const query = 'SELECT id FROM answers WHERE topic = ? AND name IS NULL ORDER BY id DESC LIMIT -1 OFFSET ?';
    const ids = this.database.prepare<[Topic, number], number>(query).pluck().all(topic, UNNAMED_PER_TOPIC);
    return ids.filter((id) => id !== spared);
  }

  private insert(row: AnswerRow): number {
    this.database.prepare('INSERT OR IGNORE INTO inputs VALUES (:inputs, :sheets)').run(row);
    const values = ':id, :topic, :inputs, :readings, :made_at, :name, :by_hand, :reasons_due, :digest, :answer, :origin';
    return Number(this.database.prepare(`INSERT INTO answers VALUES (${values})`).run(row).lastInsertRowid);
  }

  private rowOf({ topic, answer, sheets, readings, origin, byHand = false, reasonsDue = false }: NewAnswer): AnswerRow {
    const packed = packedSheets.get(sheets) ?? pack(sheets);
    packedSheets.set(sheets, packed);
    return {
      id: null,
      topic,
      inputs: fingerprintOf(sheets, topic),
      readings: readings ? JSON.stringify(readings) : null,
      made_at: new Date().toISOString(),
      name: null,
      by_hand: Number(byHand),
      reasons_due: Number(reasonsDue),
      digest: JSON.stringify(digestOf(answer)),
      answer: this.packAnswer(answer),
      origin: origin ? JSON.stringify(origin) : null,
      sheets: packed,
    };
  }

  private packAnswer(answer: Answer): Buffer {
    return this.remember(pack(answer), answer).packed;
  }

  private unpackAnswer(packed: Buffer): Answer {
    const unpacked = (): Answer => {
      const answer = JSON.parse(onProject(this.connection.path, () => gunzipSync(packed)).toString()) as Answer;
      return { ...answer, kind: kindOf(answer) };
    };
    return (this.remembered.find((known) => known.packed.equals(packed)) ?? this.remember(packed, unpacked())).answer;
  }

  private remember(packed: Buffer, answer: Answer): { packed: Buffer; answer: Answer } {
    this.remembered = [{ packed, answer }, ...this.remembered].slice(0, MOST_REMEMBERED);
    return this.remembered[0];
  }
}
