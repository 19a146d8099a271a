import { statSync } from 'node:fs';
import { parse } from 'node:path';
import type { AnswerChange } from '../../db/answer-store.ts';
import type { AttachmentChange } from '../../db/attachment-store.ts';
import type { Store } from '../../db/store.ts';
import { applyPatches } from '../../model/editing/patches.ts';
import { refuse } from '../../model/faults.ts';
import type { Edit } from '../../model/editing/edits.ts';
import { type Topic, TOPICS } from '../../model/stored.ts';
import { keepBackup } from '../files/backups.ts';
import { sharedPlaceWarning } from '../files/shared-places.ts';
import type { Run } from '../runs/run.ts';
import { inquire } from './asking.ts';
import type { Change, InputOf, OpenProject, Progress, ProjectNews, Saved } from './contract.ts';
import { fileAnswer } from './filing.ts';
import { presentOf } from './freshness.ts';
import { HandScoring } from './hand-scoring.ts';
import type { Host } from './host.ts';
import { rememberRecent } from './shelf.ts';
import { openStore } from './sources.ts';
import { ThreatWatch } from './threat-watch.ts';
import { askedOn } from './topics.ts';

const MS_BETWEEN_BACKUPS = 10 * 60_000;
const MEMO = 'memo/';

/** A file that is put in another's place has rows of its own, so the path alone will not do. */
const keyOf = (path: string): string => `${statSync(path, { bigint: true, throwIfNoEntry: false })?.ino}:${path}`;

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The project that a window has open, and the run that is going on in it. */
export class Session {
  progress: Progress | null = null;
  readonly scoring: HandScoring;
  readonly threats = new ThreatWatch();
  private readonly host: Host;
  private current: Store | undefined;
  private key = '';
  /** The path of each project that has been open, by its key. */
  private readonly paths = new Map<string, string>();
  private revision = 0;
  private stamps = 0;
  private backupTimer: NodeJS.Timeout | undefined;
  private run: { stop: Run['stop']; settled: Promise<void> } | undefined;

  constructor(host: Host) {
    this.host = host;
    this.scoring = new HandScoring((topic) => host.emit({ type: 'news', news: this.newsOn([topic]) }));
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
    return { ...this.newsOn(TOPICS), ...this.tables(), name: this.name, path: this.current.path };
  }

  stamp(): number {
    return ++this.stamps;
  }

  /** Closes the open project, keeping the best answer of any run, and shows this one. */
  async show(store: Store | undefined): Promise<void> {
    this.threats.forget();
    this.run?.stop();
    await this.run?.settled;
    clearInterval(this.backupTimer);
    this.backUp();
    this.warnOf(() => this.current?.close());
    this.current = store;
    this.key = store ? keyOf(store.path) : '';
    this.scoring.serve(store);
    if (store) {
      this.paths.set(this.key, store.path);
      rememberRecent(this.host, store.path);
      this.backUp();
      this.backupTimer = setInterval(() => this.backUp(), MS_BETWEEN_BACKUPS).unref();
    }
    this.changed();
    const message = store && sharedPlaceWarning(store.path);
    if (message) this.host.emit({ type: 'warning', message });
  }

  edit(revision: number, edits: readonly Edit[]): Saved {
    this.expectUnchanged(revision === this.revision);
    this.store.edit(edits);
    this.revision++;
    return this.saved();
  }

  /** Null where the project has been closed since the change was made: it is saved there all the same. */
  async patch(key: string, { patches, attachments }: Change): Promise<Saved | null> {
    const save = (store: Store): void => store.edit(applyPatches(store.sheets, patches).edits, [], attachments);
    if (this.current && key === this.key) {
      if (this.current.refresh()) this.changed();
      save(this.current);
      this.revision++;
      return this.saved();
    }
    const path = this.paths.get(key);
    if (path === undefined || keyOf(path) !== key)
      refuse('project', 'Your last edit was made to a project that is no longer there, so it was not saved.', 'Make it again.');
    const store = await openStore(path, { access: 'own' });
    try {
      save(store);
    } finally {
      store.close();
    }
    return null;
  }

  /** Changes tables and attachments as one undo step, for a handler, and tells the window. */
  change({ edits = [], attachments = [] }: { edits?: readonly Edit[]; attachments?: readonly AttachmentChange[] }): void {
    this.store.edit(edits, [], attachments);
    this.changed();
  }

  expectOpen(key: unknown): void {
    if (key !== this.key) refuse('project', 'This was meant for a project that is no longer open, so nothing was done.', 'Open it again.');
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
  changePlans(topics: Topic | readonly Topic[], changes: readonly AnswerChange[], edits: readonly Edit[] = []): ProjectNews {
    this.store.edit(edits, changes);
    if (edits.length > 0) this.revision++;
    this.scoring.explainSoon();
    return { ...this.newsOn([topics].flat()), ...(edits.length > 0 && this.tables()) };
  }

  step(direction: 'undo' | 'redo'): void {
    const { store } = this;
    const { sheets, memos } = this.tables();
    if (!store.refresh()) store[direction]();
    if (store.sheets !== sheets || JSON.stringify(this.tables().memos) !== JSON.stringify(memos)) return this.changed();
    // The window checks tables again whenever they are sent, which is slow in a large project.
    this.scoring.explainSoon();
    return this.host.emit({ type: 'news', news: this.newsOn(TOPICS) });
  }

  start(input: InputOf<'start'>): void {
    const { topic, seconds } = input;
    if (this.run) refuse(this.name, 'A search is already running.', 'Stop it, or wait for it to finish.');
    const { store, host } = this;
    const { sheets } = store;
    const asked = askedOn(input, store);
    this.threats.giveWay();
    const began = Date.now();
    const deadline = began + 1000 * seconds;
    const tell = (progress: Progress): void => host.emit({ type: 'progress', progress: (this.progress = progress) });
    const run = inquire({ sheets, asked, store, deadline, allowShort: true }, (best) => tell({ topic, began, deadline, best }));
    tell({ topic, began, deadline });
    const settled = run.done
      .then((answer) => {
        const reason = fileAnswer(store, { topic, asked, answer, sheets });
        const news = this.newsOn([topic]);
        return { news, unreplaced: reason === undefined ? undefined : { id: news.answers[topic]?.id ?? 0, reason } };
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
    const { canUndo, canRedo } = this.store;
    return { ...presentOf(this.store), key: this.key, stamp: this.stamp(), revision: this.revision, canUndo, canRedo };
  }

  private tables(): Pick<OpenProject, 'sheets' | 'memos'> {
    const { sheets, attachments } = this.store;
    return { sheets, memos: Object.fromEntries(attachments.list(MEMO).map(({ name }) => [name, attachments.text(name)])) };
  }

  private newsOn(topics: readonly Topic[]): Saved & Pick<OpenProject, 'answers' | 'plans' | 'kept'> & ProjectNews {
    const stored = this.store.answers;
    const answers = Object.fromEntries(topics.map((topic) => [topic, stored.latest(topic)]));
    const withoutAnswer = topics.filter((topic) => !answers[topic]);
    return { ...this.saved(), answers, withoutAnswer, plans: stored.keptPlans(), kept: stored.counts() };
  }

  private changed(): void {
    this.revision++;
    this.scoring.explainSoon();
    this.host.emit({ type: 'project', project: this.view(), stamp: this.stamp() });
  }
}
