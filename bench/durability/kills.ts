/** Kills the product at random moments, and checks what its files hold afterwards. */
import { deepStrictEqual, ok } from 'node:assert/strict';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { openStore } from '../../main/api/sources.ts';
import { backupFolder, backupsOf } from '../../main/files/backups.ts';
import { writeTables } from '../../main/files/tables-out.ts';
import { EXAMPLES_FOLDER } from '../../main/locations.ts';
import { applyPatches, patchesOf } from '../../model/editing/patches.ts';
import { sheetOf, type Sheets } from '../../model/sheets.ts';
import type { Edit } from '../../model/editing/edits.ts';
import { range } from '../../solver/core/numbers.ts';
import { Random } from '../../solver/core/random.ts';
import { launch, serve, type Served, succeed } from './child.ts';

export const ACTIVITIES = ['edits', 'imports on screen', 'imports by command', 'runs'] as const;
export type Activity = (typeof ACTIVITIES)[number];

/** Of the change that was under way when the process died. */
export type Fate = 'whole' | 'absent';

/** The tables with their rows' ids, and an attachment that every change writes in the same step. */
interface Held {
  readonly sheets: Sheets;
  readonly memo: string | undefined;
}

const MEMO = 'memo/kills';
const IMPORTED_ROWS = 5000;
const LONGEST_LIFE_MS = 500;
const RUN_SECONDS = 0.25;

/** One project, which lives through all the kills. */
export class KillTrial {
  confirmed = 0;
  private readonly folder: string;
  private readonly path: string;
  private readonly random: Random;
  private sheets: Sheets = {};
  private answerId = 0;
  private serial = 0;
  private memo: string | undefined;
  /** What the project will hold if the change under way is saved. */
  private pending: Held | undefined;
  private importSeconds: number | undefined;

  constructor(folder: string, seed: number) {
    this.folder = folder;
    this.path = join(folder, 'Week.headroom');
    this.random = new Random(seed);
  }

  /** Throws if anything that was confirmed is gone, or anything is there in part. */
  async kill(activity: Activity): Promise<Fate> {
    if (!existsSync(this.path)) {
      await succeed(['import', join(EXAMPLES_FOLDER, 'gas-engineers'), this.path], { cwd: this.folder });
      this.sheets = (await this.stored(this.path)).sheets;
    }
    return activity === 'imports by command' ? this.killImport() : this.killWindow(activity);
  }

  private keep({ sheets, memo }: Held): void {
    [this.sheets, this.memo, this.pending] = [sheets, memo, undefined];
  }

  /** Two tables at once, so that half an import would show. */
  private imported(): Sheets {
    const note = `Import ${++this.serial}`;
    return {
      history: sheetOf(range(IMPORTED_ROWS).map((row) => ({ kind: `Kind ${row % 50}`, duration: 30 + (row % 60), note }))),
      measures: sheetOf([{ name: note, subject: this.sheets.workers?.rows[0][0], cost: 1 }]),
    };
  }

  private smallEdit(): Edit[] {
    const count = this.sheets.history?.rows.length ?? 0;
    const at = this.random.below(count + 1);
    return [{ table: 'history', at, remove: Math.min(count - at, this.random.below(2)), rows: [[`Edit ${++this.serial}`, '45']] }];
  }

  private async keepBusy({ call }: Served, activity: Activity, onReady: () => void): Promise<never> {
    const key = (await call('state', {})).project?.key ?? '';
    onReady();
    for (;;) {
      if (activity === 'runs') {
        const { project, progress } = await call('state', {});
        this.answerId = project?.answers.plan?.id ?? 0;
        if (!progress) await call('start', { topic: 'plan', seconds: RUN_SECONDS });
      }
      const edits =
        activity === 'imports on screen'
          ? Object.entries(this.imported()).map(([table, sheet]) => ({ table, sheet }) as Edit)
          : this.smallEdit();
      const [patches, memo] = [patchesOf(this.sheets, edits), `Change ${this.serial}`];
      this.pending = { sheets: applyPatches(this.sheets, patches).sheets, memo };
      await call('change', { key, patches, attachments: [{ name: MEMO, content: memo }] });
      this.keep(this.pending);
      this.confirmed++;
    }
  }

  private async killWindow(activity: Activity): Promise<Fate> {
    const served = await serve(this.path, { cwd: this.folder });
    // A run is given time to finish and be kept, so that kills fall on that too.
    const life = this.random.fraction() * LONGEST_LIFE_MS * (activity === 'runs' ? 3 : 1);
    const error = await this.keepBusy(served, activity, () => void pause(life).then(() => served.process.kill('SIGKILL'))).catch(
      (thrown: unknown) => thrown,
    );
    const wasKilled = served.process.killed;
    served.process.kill('SIGKILL');
    await served.ended;
    if (!wasKilled) throw error;

    const { answerId, ...held } = await this.stored(this.path);
    const fate = isDeepStrictEqual(held, { sheets: this.sheets, memo: this.memo }) ? 'absent' : 'whole';
    if (fate === 'whole') deepStrictEqual(held, this.pending, 'The tables and their attachment are neither as confirmed nor as last asked');
    ok(answerId >= this.answerId, 'An answer that was shown is gone');
    await this.stored(join(backupFolder(this.path), backupsOf(this.path)[0].name));
    this.keep(held);
    return fate;
  }

  private async killImport(): Promise<Fate> {
    const [tables, whole, target] = ['tables', 'Whole.headroom', 'New.headroom'].map((name) => join(this.folder, name));
    if (this.importSeconds === undefined) {
      await writeTables({ ...this.sheets, ...this.imported() }, tables);
      this.importSeconds = (await succeed(['import', tables, whole], { cwd: this.folder })).seconds;
    }
    const child = launch(['import', tables, target], { cwd: this.folder });
    // The first half goes on starting up and reading.
    await pause(1000 * this.importSeconds * (0.5 + 0.5 * this.random.fraction()));
    child.process.kill('SIGKILL');
    const { stdout } = await child.ended;
    if (!existsSync(target)) {
      ok(!stdout.includes('Imported'), 'An import that was confirmed is gone');
      return 'absent';
    }
    deepStrictEqual((await this.stored(target)).sheets, (await this.stored(whole)).sheets, 'The import is there in part');
    for (const name of readdirSync(this.folder)) if (name.startsWith('New.')) rmSync(join(this.folder, name));
    return 'whole';
  }

  /** It only reads, so that the next launch finds the files as the kill left them. */
  private async stored(path: string): Promise<Held & { answerId: number }> {
    const store = await openStore(path, { access: 'read' });
    const found = { sheets: store.sheets, memo: store.attachments.text(MEMO), answerId: store.answers.latest('plan')?.id ?? 0 };
    store.close();
    return found;
  }
}
