import { useSyncExternalStore } from 'react';
import type { Look, OpenProject, Progress, ProjectNews, Unreplaced } from '../../main/api/contract.ts';
import type { Fault } from '../../model/faults.ts';
import { DEFAULT_TIME_LIMIT_SECONDS } from '../../model/questions.ts';
import type { Screen } from '../shell/places.ts';
import { Mirror } from './mirror.ts';

export type { Screen };

export interface AppState {
  /** Undefined while loading; null on the welcome screen. */
  readonly project?: OpenProject | null;
  readonly progress: Progress | null;
  readonly screen: Screen;
  /** A cell to show when its table opens. */
  readonly target?: Fault;
  /** The threat that she came from, to the screen of its remedy. */
  readonly against?: 'absence';
  readonly dialog?: 'new' | 'open' | 'import' | 'backups';
  /** Why a project file would not open, while its backups are on offer. */
  readonly unopened?: Fault;
  readonly toast?: { readonly message: string; readonly failed: boolean; readonly warns?: boolean };
  /** Slow work that is going on, in words. */
  readonly busy?: string;
  /** A thread is checking the tables. */
  readonly checking?: boolean;
  /** Counts the findings that came later than their tables. */
  readonly checks: number;
  readonly unreplaced?: Unreplaced;
  /** Edits that are on screen and not yet in the file. */
  readonly unsaved: number;
  /** A field holds text that is not saved yet. */
  readonly typing: boolean;
  readonly seconds: number;
  readonly look: Look;
}

let state: AppState = {
  progress: null,
  screen: 'plan',
  checks: 0,
  unsaved: 0,
  typing: false,
  seconds: DEFAULT_TIME_LIMIT_SECONDS,
  look: 'auto',
};
export const mirror = new Mirror();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function current(): AppState {
  return state;
}

export function update(change: Partial<AppState>): void {
  state = { ...state, ...change };
  for (const listener of listeners) listener();
}

/** Shows the project as the mirror has it. Nothing that belonged to another project's screen stays. */
export function showProject(change: Partial<AppState> = {}): void {
  const { project } = mirror;
  const another = state.project !== undefined && project?.key !== state.project?.key;
  const fresh = { screen: 'plan', dialog: undefined, target: undefined, progress: null, unreplaced: undefined } as const;
  update({ project, ...(another && fresh), ...change });
}

export function updateProject(news: ProjectNews): void {
  mirror.takeNews(news);
  showProject();
}

export function useApp<Part>(select: (app: AppState) => Part): Part {
  return useSyncExternalStore(subscribe, () => select(state));
}
