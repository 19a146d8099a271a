import { existsSync, renameSync, rmSync } from 'node:fs';
import type { Database } from 'better-sqlite3';
import { refuse } from '../model/faults.ts';
import { applyEdit, completeSheet, type Edit, reverseEdit, settingEdit, settingText, type Sheets } from '../model/sheets.ts';
import { TABLE_NAMES } from '../model/tables.ts';
import { machineTimeZone } from '../model/zone.ts';
import { type AnswerChange, AnswerStore } from './answer-store.ts';
import { connect } from './connection.ts';
import { readSheets, writeEdits } from './sheet-store.ts';

const MOST_UNDO_STEPS = 200;

/** One thing that the planner did. */
interface Step {
  readonly edits: readonly Edit[];
  readonly changes: readonly AnswerChange[];
}

/** An open project file. Every change that she makes, to tables or plans, goes through `write`, as one transaction and one undo step. */
export class Store {
  readonly path: string;
  readonly answers: AnswerStore;
  sheets: Sheets;
  private readonly database: Database;
  private readonly undoSteps: Step[] = [];
  private readonly redoSteps: Step[] = [];
  private seenVersion: unknown;

  constructor(path: string) {
    this.path = path;
    this.database = connect(path);
    this.answers = new AnswerStore(this.database);
    this.seenVersion = this.dataVersion();
    this.sheets = readSheets(this.database);
  }

  /** Makes a project file, whole or not at all. It takes the machine's time zone, so that its times mean the same everywhere. */
  static create(path: string, sheets: Sheets, replace = false): Store {
    if (!replace && existsSync(path)) refuse(path, 'This file already exists.', 'Choose another name, or remove it first.');
    const zoned = settingText(sheets, 'time_zone').trim() === '' ? applyEdit(sheets, settingEdit(sheets, 'time_zone', machineTimeZone())) : sheets;
    const draft = `${path}.${process.pid}.part`;
    try {
      const database = connect(draft, true);
      try {
        writeEdits(database, {}, TABLE_NAMES.map((table) => ({ table, sheet: completeSheet(table, zoned[table]) })));
      } finally {
        database.close();
      }
      // A log left by an earlier file of this name would be played into the new one.
      for (const suffix of ['-wal', '-shm']) rmSync(path + suffix, { force: true });
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
    return new Store(path);
  }

  get canUndo(): boolean {
    return this.undoSteps.length > 0;
  }

  get canRedo(): boolean {
    return this.redoSteps.length > 0;
  }

  /** Takes in what another program has written to the tables. True if there was anything. */
  refresh(): boolean {
    const version = this.dataVersion();
    if (version === this.seenVersion) return false;
    this.seenVersion = version;
    const sheets = readSheets(this.database);
    if (JSON.stringify(sheets) === JSON.stringify(this.sheets)) return false;
    this.sheets = sheets;
    this.undoSteps.length = this.redoSteps.length = 0;
    return true;
  }

  edit(edits: readonly Edit[], changes: readonly AnswerChange[] = []): void {
    this.undoSteps.push(this.write({ edits, changes }));
    if (this.undoSteps.length > MOST_UNDO_STEPS) this.undoSteps.shift();
    this.redoSteps.length = 0;
  }

  undo(): void {
    this.replay(this.undoSteps, this.redoSteps);
  }

  redo(): void {
    this.replay(this.redoSteps, this.undoSteps);
  }

  close(): void {
    this.database.close();
  }

  private dataVersion(): unknown {
    return this.database.pragma('data_version', { simple: true });
  }

  private replay(from: Step[], onto: Step[]): void {
    const step = from.at(-1);
    if (!step) return;
    onto.push(this.write(step));
    from.pop();
  }

  /** Returns the step that takes this one back. */
  private write({ edits, changes }: Step): Step {
    const reverse: Edit[] = [];
    edits.reduce((sheets, edit) => {
      reverse.unshift(reverseEdit(sheets, edit));
      return applyEdit(sheets, edit);
    }, this.sheets);
    const written = this.database.transaction(() => ({ sheets: writeEdits(this.database, this.sheets, edits), changes: this.answers.apply(changes) })).immediate();
    this.sheets = written.sheets;
    return { edits: reverse, changes: written.changes };
  }
}
