import { parse } from 'node:path';
import type { AnswerChange } from '../../db/answer-store.ts';
import { fingerprintOf } from '../../db/fingerprint.ts';
import type { Store } from '../../db/store.ts';
import { refuse } from '../../model/faults.ts';
import type { Edit } from '../../model/sheets.ts';
import { type Topic, TOPICS } from '../../model/stored.ts';
import { keepBackup } from '../files/backups.ts';
import type { Run } from '../runs/run.ts';
import { inquire } from './asking.ts';
import type { InputOf, OpenProject, Progress, ProjectNews, Saved } from './contract.ts';
import { HandScoring } from './hand-scoring.ts';
import type { Host } from './host.ts';
import { rememberRecent } from './shelf.ts';
import { askedOn } from './topics.ts';

const MS_BETWEEN_BACKUPS = 10 * 60_000;

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The project that a window has open, and the run that is going on in it. */
export class Session {
  progress: Progress | null = null;
  readonly scoring: HandScoring;
  private readonly host: Host;
  private current: Store | undefined;
  private revision = 0;
  private backupTimer: NodeJS.Timeout | undefined;
  private run: { stop: Run['stop']; settled: Promise<void> } | undefined;

  constructor(host: Host) {
    this.host = host;
    this.scoring = new HandScoring((topic) => host.emit({ type: 'news', news: this.answersOn([topic]) }));
  }

  get store(): Store {
    return this.current ?? refuse('project', 'No project is open.', 'Open or create one first.');
  }

  get path(): string | undefined {
    return this.current?.path;
  }

  get name(): string {
    return parse(this.store.path).name;
  }

  view(): OpenProject | null {
    if (!this.current) return null;
    const { path, sheets } = this.current;
    return { ...this.saved(), ...this.answersOn(TOPICS), name: this.name, path, sheets };
  }

  /** Closes the open project, keeping the best answer of any run, and shows this one. */
  async show(store: Store | undefined): Promise<void> {
    this.run?.stop();
    await this.run?.settled;
    clearInterval(this.backupTimer);
    this.backUp();
    this.warnOf(() => this.current?.close());
    this.current = store;
    this.scoring.serve(store);
    if (store) {
      rememberRecent(this.host, store.path);
      this.backUp();
      this.backupTimer = setInterval(() => this.backUp(), MS_BETWEEN_BACKUPS).unref();
    }
    this.changed();
  }

  edit(revision: number, edits: readonly Edit[]): Saved {
    this.expectUnchanged(revision === this.revision);
    this.store.edit(edits);
    this.revision++;
    return this.saved();
  }

  /** Refuses an edit that was made to a version of the project that is gone. */
  expectUnchanged(seemsUnchanged = true): void {
    if (!this.store.refresh() && seemsUnchanged) return;
    this.changed();
    refuse(
      this.name,
      'This project was changed in another window, so your last edit was not saved.',
      'It now shows the newest version: make the edit again.',
    );
  }

  /** Changes the answers on a topic, and any tables with them, as one undo step. */
  changePlans(topic: Topic, changes: readonly AnswerChange[], edits: readonly Edit[] = []): ProjectNews {
    this.store.edit(edits, changes);
    if (edits.length > 0) this.revision++;
    this.scoring.explainSoon();
    return { ...this.saved(), ...this.answersOn([topic]), ...(edits.length > 0 && { sheets: this.store.sheets }) };
  }

  step(direction: 'undo' | 'redo'): void {
    const { store } = this;
    const { sheets } = store;
    if (!store.refresh()) store[direction]();
    if (store.sheets !== sheets) return this.changed();
    // Tables that are sent again are checked again, which a large project would feel.
    this.scoring.explainSoon();
    return this.host.emit({ type: 'news', news: { ...this.saved(), ...this.answersOn(TOPICS) } });
  }

  start(input: InputOf<'start'>): void {
    const { topic, seconds, readings } = input;
    if (this.run) refuse(this.name, 'A search is already running.', 'Stop it, or wait for it to finish.');
    const { store, host } = this;
    const { sheets } = store;
    const asked = askedOn(input, store);
    const began = Date.now();
    const deadline = began + 1000 * seconds;
    const tell = (progress: Progress): void => host.emit({ type: 'progress', progress: (this.progress = progress) });
    const run = inquire({ sheets, asked, store, deadline, allowShort: true }, (best) => tell({ topic, began, deadline, best }));
    tell({ topic, began, deadline });
    const settled = run.done
      .then((answer) => {
        store.answers.add({ topic, answer, sheets, readings });
        return { news: this.answersOn([topic]) };
      })
      .catch((error: unknown) => ({ failure: messageOf(error) }))
      .then((outcome) => {
        [this.run, this.progress] = [undefined, null];
        host.emit({ type: 'finished', ...outcome });
      });
    this.run = { stop: () => run.stop(), settled };
  }

  stop(): void {
    this.run?.stop();
  }

  /** For work whose failure she must hear of, but which stops nothing. */
  private warnOf(work: () => void, opening = ''): void {
    try {
      work();
    } catch (error) {
      this.host.emit({ type: 'warning', message: opening + messageOf(error) });
    }
  }

  private backUp(): void {
    const store = this.current;
    if (store) this.warnOf(() => keepBackup(store.path, store.snapshot()), 'No backup could be made. ');
  }

  private saved(): Saved {
    const { sheets, canUndo, canRedo } = this.store;
    const fingerprints = Object.fromEntries(TOPICS.map((topic) => [topic, fingerprintOf(sheets, topic)])) as Saved['fingerprints'];
    return { revision: this.revision, fingerprints, canUndo, canRedo };
  }

  private answersOn(topics: readonly Topic[]): Pick<OpenProject, 'answers' | 'plans'> {
    const { answers } = this.store;
    return { answers: Object.fromEntries(topics.map((topic) => [topic, answers.latest(topic)])), plans: answers.keptPlans() };
  }

  private changed(): void {
    this.revision++;
    this.scoring.explainSoon();
    this.host.emit({ type: 'project', project: this.view() });
  }
}
