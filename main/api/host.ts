import type { ApiEvent } from './contract.ts';

export interface Dialogs {
  /** Each gives undefined where the planner cancels. */
  chooseProject(folder: string): Promise<string | undefined>;
  chooseTarget(suggestedPath: string): Promise<string | undefined>;
}

/** What differs between the desktop window and the browser. */
export interface Host {
  /** Where new projects go by default. */
  readonly projectsFolder: string;
  /** Where the list of recent projects is kept. */
  readonly settingsFolder: string;
  readonly dialogs?: Dialogs;
  emit(event: ApiEvent): void;
}
