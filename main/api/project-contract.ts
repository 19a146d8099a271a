/** The open project, as the window is told of it. */

import type { Present } from '../../model/origin.ts';
import type { Sheets } from '../../model/sheets.ts';
import type { KeptPlan, StoredAnswer, Topic } from '../../model/stored.ts';

/** What changes with every edit. */
export interface Saved extends Present {
  /** Says which project file this is. Any request may carry it as `inProject`, and is then refused if another is open. */
  readonly key: string;
  /** Rises with every message, as replies and events may overtake each other. */
  readonly stamp: number;
  /** Counts the changes to the tables. An edit names the revision that it was made to. */
  readonly revision: number;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

export interface OpenProject extends Saved {
  readonly name: string;
  readonly path: string;
  readonly sheets: Sheets;
  /** The attachments whose names begin with `memo/`: short texts that a screen keeps, such as readings. */
  readonly memos: Readonly<Partial<Record<string, string>>>;
  readonly answers: Partial<Record<Topic, StoredAnswer>>;
  /** Newest first. */
  readonly plans: readonly KeptPlan[];
  /** How many answers are kept on each topic. */
  readonly kept: Partial<Record<Topic, number>>;
}

/** What has changed about the open project. Of `answers` it holds only the topics that have. */
export type ProjectNews = Partial<OpenProject> & { readonly withoutAnswer?: readonly Topic[] };
