/** What the planner has said about one sheet. The screen's lists, the command line's --answer and a saved mapping all hold these. */
import { nameKey } from '../names.ts';

/** By key, such as `table`, `column Laser` or `code E`. docs/import.md lists the keys. */
export type Choices = Readonly<Record<string, string>>;

export const SHEET_KEYS = [
  'table',
  'headings',
  'hidden',
  'join',
  'names',
  'week',
  'clock',
  'measure',
  'speed',
  'date_order',
  'decimal_mark',
] as const;
/** These are followed by a heading, a code or a place. */
export const NAMED_KEYS = ['column', 'unit', 'gap', 'code', 'position'] as const;

export const NONE = 'none';
export const NOTE = 'note';

export function choiceKey(kind: (typeof NAMED_KEYS)[number], name: string): string {
  return `${kind} ${nameKey(name)}`;
}

/** Something that a file leaves open. Nothing is imported until it is answered. */
export interface Question {
  /** The choice that answers it. */
  readonly key: string;
  readonly text: string;
  /** Each answer's value, and its words on a button. */
  readonly answers: Readonly<Record<string, string>>;
  /** Where she may write an answer of her own: one such. */
  readonly example?: string;
}
