import type { Dialogs, Host } from '../api/host.ts';

export type Folders = Pick<Host, 'projectsFolder' | 'settingsFolder'>;

export type ToApi =
  | { readonly id: number; readonly method: unknown; readonly input: unknown }
  /** What she chose in the dialog of this id. */
  | { readonly id: number; readonly chosen: string | undefined };

/** Replies and events are JSON text, which is passed on to the page far faster than a large object. */
export type FromApi =
  | { readonly id: number; readonly reply: string }
  | { readonly id: number; readonly dialog: keyof Dialogs; readonly path: string }
  | { readonly event: string; readonly warning?: string }
  /** The path of the project that is open now. */
  | { readonly opened: string | undefined };
