import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import type { Answer } from '../model/answer.ts';
import { isBlank, type Sheet, type Sheets } from '../model/sheets.ts';
import type { StoredAnswer, Topic } from '../model/stored.ts';
import { TABLE_NAMES } from '../model/tables.ts';

const KEPT_PER_TOPIC = 10;
const sheetPrints = new WeakMap<Sheet, string>();
const hash = (text: string): string => createHash('sha256').update(text).digest('hex');

function sheetPrint(sheet: Sheet | undefined): string {
  if (!sheet) return '';
  const print = sheetPrints.get(sheet) ?? hash(JSON.stringify(sheet.rows.filter((row) => !isBlank(row)).map((row) => row.flatMap((cell, at) => (cell === '' ? [] : [sheet.columns[at], cell])))));
  sheetPrints.set(sheet, print);
  return print;
}

/** The same for tables that say the same, whatever their blank rows and empty cells. */
export function fingerprintOf(sheets: Sheets): string {
  return hash(TABLE_NAMES.map((table) => sheetPrint(sheets[table])).join());
}

export interface NewAnswer {
  readonly topic: Topic;
  readonly answer: Answer;
  /** The tables that it was made from. */
  readonly sheets: Sheets;
  readonly readings?: Sheet;
}

interface AnswerRow {
  id: number;
  topic: Topic;
  inputs: string;
  readings: string | null;
  made_at: string;
  answer: string;
}

function fromRow({ id, topic, inputs, readings, made_at: madeAt, answer }: AnswerRow): StoredAnswer {
  return { id, topic, madeAt, fingerprint: inputs, answer: JSON.parse(answer) as Answer, readings: readings === null ? undefined : (JSON.parse(readings) as Sheet) };
}

/** Answers, each kept with the tables that it was made from. */
export class AnswerStore {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  add({ topic, answer, sheets, readings }: NewAnswer): StoredAnswer {
    const { database } = this;
    const fingerprint = fingerprintOf(sheets);
    const madeAt = new Date().toISOString();
    return database.transaction(() => {
      database.prepare('INSERT OR IGNORE INTO inputs VALUES (?, ?)').run(fingerprint, JSON.stringify(sheets));
      const { lastInsertRowid } = database.prepare('INSERT INTO answers (topic, inputs, readings, made_at, answer) VALUES (?, ?, ?, ?, ?)')
        .run(topic, fingerprint, readings ? JSON.stringify(readings) : null, madeAt, JSON.stringify(answer));
      database.prepare('DELETE FROM answers WHERE id IN (SELECT id FROM answers WHERE topic = ? ORDER BY id DESC LIMIT -1 OFFSET ?)').run(topic, KEPT_PER_TOPIC);
      database.exec('DELETE FROM inputs WHERE fingerprint NOT IN (SELECT inputs FROM answers)');
      return { id: Number(lastInsertRowid), topic, answer, readings, madeAt, fingerprint };
    }).immediate();
  }

  latest(topic: Topic): StoredAnswer | undefined {
    const row = this.database.prepare<[string], AnswerRow>('SELECT * FROM answers WHERE topic = ? ORDER BY id DESC LIMIT 1').get(topic);
    return row && fromRow(row);
  }

  byId(id: number): StoredAnswer | undefined {
    const row = this.database.prepare<[number], AnswerRow>('SELECT * FROM answers WHERE id = ?').get(id);
    return row && fromRow(row);
  }
}
