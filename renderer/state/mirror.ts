import type { Change, OpenProject, ProjectNews, Saved } from '../../main/api/contract.ts';
import { applyPatches } from '../../model/editing/patches.ts';
import { InputError } from '../../model/faults.ts';
import type { Sheets } from '../../model/sheets.ts';
import { TOPICS } from '../../model/stored.ts';

type Tables = Pick<OpenProject, 'sheets' | 'memos'>;

/** A change that is on screen, and on its way to the file. */
export interface Pending {
  readonly key: string;
  readonly change: Change;
  /** Kept so that the tables stay the same object, and are not checked again, once the change is saved. */
  applied?: { readonly before: Tables; readonly after: Tables };
}

function withChange(before: Tables, pending: Pending): Tables {
  if (pending.applied?.before === before) return pending.applied.after;
  const { patches, attachments = [] } = pending.change;
  let sheets: Sheets;
  try {
    ({ sheets } = applyPatches(before.sheets, patches));
  } catch (error) {
    // The file will refuse it too, and say why.
    if (error instanceof InputError) return before;
    throw error;
  }
  const memos = { ...before.memos, ...Object.fromEntries(attachments.map(({ name, content }) => [name, content ?? undefined])) };
  pending.applied = { before, after: { sheets, memos } };
  return pending.applied.after;
}

/**
 * The window's copy of the project: what the file is known to hold, with the pending changes laid over it. Replies and events may
 * overtake each other, so each part is taken only from a message with a later stamp than the one that it came from.
 */
export class Mirror {
  private confirmed: { project: OpenProject; tables: Tables; revision: number } | null | undefined;
  private readonly stamps = new Map<string, number>();
  private pending: readonly Pending[] = [];

  get project(): OpenProject | null | undefined {
    if (!this.confirmed) return this.confirmed;
    const { project, tables } = this.confirmed;
    return { ...project, ...this.pending.filter(({ key }) => key === project.key).reduce(withChange, tables) };
  }

  takeWhole(project: OpenProject | null, stamp: number): void {
    if (!this.isNewer('key', stamp) && project?.key !== this.confirmed?.project.key) return;
    if (project && project.key !== this.confirmed?.project.key)
      this.confirmed = { project, tables: { sheets: {}, memos: {} }, revision: -1 };
    if (project) this.takeNews({ ...project, withoutAnswer: TOPICS.filter((topic) => !project.answers[topic]) });
    else this.confirmed = null;
  }

  /** News without a stamp is the window's own guess, which the next message replaces. */
  takeNews({ sheets, memos, answers = {}, withoutAnswer = [], ...rest }: ProjectNews): void {
    const { confirmed } = this;
    const { key, stamp, revision = -1 } = rest;
    if (!confirmed || (key !== undefined && key !== confirmed.project.key)) return;
    const newer = (parts: object): object => Object.fromEntries(Object.entries(parts).filter(([part]) => this.isNewer(part, stamp)));
    const gone = Object.fromEntries(withoutAnswer.map((topic) => [topic, undefined]));
    const { project } = confirmed;
    confirmed.project = { ...project, ...newer(rest), answers: { ...project.answers, ...newer({ ...gone, ...answers }) } };
    if (sheets && memos && revision > confirmed.revision) Object.assign(confirmed, { tables: { sheets, memos }, revision });
  }

  propose(pending: Pending): void {
    this.pending = [...this.pending, pending];
  }

  /** False where the file had other changes before this one, which the window must first ask for. */
  confirm(pending: Pending, saved: Saved): boolean {
    const { confirmed } = this;
    if (confirmed?.project.key !== pending.key || saved.revision > confirmed.revision + 1) return false;
    if (saved.revision > confirmed.revision)
      Object.assign(confirmed, { tables: withChange(confirmed.tables, pending), revision: saved.revision });
    this.takeNews(saved);
    return true;
  }

  withdraw(pending: Pending): void {
    this.pending = this.pending.filter((other) => other !== pending);
  }

  private isNewer(part: string, stamp: number | undefined): boolean {
    if (stamp === undefined) return true;
    if (stamp < (this.stamps.get(part) ?? -1)) return false;
    this.stamps.set(part, stamp);
    return true;
  }
}
