import { writeFileSync } from 'node:fs';
import { InputError } from '../model/faults.ts';
import { expectWithinLimits } from '../model/limits.ts';
import { completeSheet, settingText, type Sheets } from '../model/sheets.ts';
import { applyEdit, type Edit, identified, reverseEdit, settingEdit } from '../model/editing/edits.ts';
import { TOPICS } from '../model/stored.ts';
import { RECORD_ATTACHMENT, streetsOf, withStreets } from '../model/streets/record.ts';
import { TABLE_NAMES } from '../model/tables.ts';
import { machineTimeZone } from '../model/zone.ts';
import { type AnswerChange, AnswerStore } from './answer-store.ts';
import { type AttachmentChange, AttachmentStore, type Relink } from './attachment-store.ts';
import { Connection, newFile, type Opening } from './connection.ts';
import { readSheets, writeEdits } from './sheet-store.ts';
import { onProject, refuseFile } from './troubles.ts';

const MOST_UNDO_STEPS = 200;

/** One thing that the planner did. */
interface Step<Attached = Relink> {
  readonly edits: readonly Edit[];
  readonly changes: readonly AnswerChange[];
  readonly attachments: readonly Attached[];
}

/** An open project file. Every change that she makes, to tables, plans or attachments, goes through `write`, as one transaction and one undo step. */
export class Store {
  readonly path: string;
  readonly answers: AnswerStore;
  readonly attachments: AttachmentStore;
  sheets: Sheets;
  private readonly connection: Connection;
  private readonly undoSteps: Step[] = [];
  private readonly redoSteps: Step[] = [];
  private seenVersion: unknown;

  constructor(path: string, opening: Opening = {}) {
    this.path = path;
    this.connection = onProject(path, () => new Connection(path, opening));
    this.answers = new AnswerStore(this.connection);
    this.attachments = new AttachmentStore(this.connection.database, (attachments, undoable) =>
      undoable ? this.edit([], [], attachments) : void this.write({ edits: [], changes: [], attachments }),
    );
    try {
      this.seenVersion = this.dataVersion();
      this.sheets = this.storedSheets();
      // A damaged file must fail here, before the window closes its last project.
      if (opening.access) for (const topic of TOPICS) this.answers.latest(topic);
    } catch (error) {
      this.connection.close();
      if (error instanceof InputError) throw error;
      refuseFile(path, 'damaged');
    }
  }

  /** The bytes of a project file with these tables. It takes the machine's time zone, so that its times mean the same everywhere. */
  static fileOf(sheets: Sheets, attachments: readonly AttachmentChange[] = []): Buffer {
    const zoned =
      settingText(sheets, 'time_zone').trim() === '' ? applyEdit(sheets, settingEdit(sheets, 'time_zone', machineTimeZone())) : sheets;
    expectWithinLimits(zoned);
    return newFile((database) => {
      const edits = TABLE_NAMES.map((table) => {
        const sheet = completeSheet(table, zoned[table]);
        return { table, sheet: { ...sheet, ids: sheet.rows.map((_, at) => String(at + 1)) } };
      });
      writeEdits(database, readSheets(database), edits);
      new AttachmentStore(database, () => undefined).apply(attachments);
    });
  }

  /** A project file for tests and benchmarks. The product writes its files whole or not at all. */
  static create(path: string, sheets: Sheets): Store {
    writeFileSync(path, Store.fileOf(sheets), { flag: 'wx' });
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
    const sheets = this.changedSheets(version);
    this.seenVersion = version;
    if (!sheets) return false;
    this.sheets = sheets;
    this.undoSteps.length = this.redoSteps.length = 0;
    return true;
  }

  edit(edits: readonly Edit[], changes: readonly AnswerChange[] = [], attachments: readonly AttachmentChange[] = []): void {
    this.undoSteps.push(this.write({ edits, changes, attachments }));
    if (this.undoSteps.length > MOST_UNDO_STEPS) this.undoSteps.shift();
    this.redoSteps.length = 0;
  }

  undo(): void {
    this.replay(this.undoSteps, this.redoSteps);
  }

  redo(): void {
    this.replay(this.redoSteps, this.undoSteps);
  }

  /** The whole project as the bytes of a file. */
  snapshot(): Buffer {
    return this.connection.snapshot();
  }

  close(): void {
    try {
      if (this.holdsContentsForUndo) this.connection.write(() => this.attachments.sweep([]));
    } catch {
      // They only take room, and go with the next change of an attachment.
    }
    this.connection.close();
  }

  private get holdsContentsForUndo(): boolean {
    return this.relinks().some(({ digest }) => digest !== null);
  }

  private relinks(): Relink[] {
    return [...this.undoSteps, ...this.redoSteps].flatMap(({ attachments }) => attachments);
  }

  private dataVersion(): unknown {
    return onProject(this.path, () => this.connection.database.pragma('data_version', { simple: true }));
  }

  private storedSheets(): Sheets {
    return onProject(this.path, () => this.withStreets(readSheets(this.connection.database)));
  }

  private withStreets(sheets: Sheets): Sheets {
    return withStreets(sheets, this.attachments.get(RECORD_ATTACHMENT));
  }

  private changedSheets(version: unknown): Sheets | undefined {
    const sheets = version === this.seenVersion ? undefined : this.storedSheets();
    const print = (tables: Sheets): string => JSON.stringify([tables, streetsOf(tables)?.print]);
    return sheets && print(sheets) !== print(this.sheets) ? sheets : undefined;
  }

  private replay(from: Step[], onto: Step[]): void {
    const step = from.at(-1);
    if (!step) return;
    onto.push(this.write(step));
    from.pop();
  }

  /** Returns the step that takes this one back. */
  private write({ edits: given, changes, attachments }: Step<AttachmentChange | Relink>): Step {
    const [edits, reverse]: Edit[][] = [[], []];
    let after = this.sheets;
    for (const edit of given) {
      edits.push(identified(after, edit));
      reverse.unshift(reverseEdit(after, edit));
      after = applyEdit(after, edits[edits.length - 1]);
    }
    expectWithinLimits(after);
    const { sheets, ...back } = this.connection.write(() => {
      if (edits.length > 0 && this.changedSheets(this.dataVersion())) refuseFile(this.path, 'changed');
      const relinks = this.attachments.apply(attachments);
      if (relinks.length > 0) this.attachments.sweep([...relinks, ...this.relinks()]);
      const written = writeEdits(this.connection.database, this.sheets, edits);
      const sheets = relinks.some(({ name }) => name === RECORD_ATTACHMENT) ? this.withStreets(written) : written;
      return { sheets, changes: this.answers.apply(changes), attachments: relinks };
    });
    this.sheets = sheets;
    return { edits: reverse, ...back };
  }
}
