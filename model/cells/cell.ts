import type { SpellingSetting } from '../faults.ts';

/** Why a cell cannot be read. Parsers return it in place of a value. */
export class Unreadable {
  readonly problem: string;
  readonly remedy: string;
  readonly settledBy?: SpellingSetting;

  constructor(problem: string, remedy: string, settledBy?: SpellingSetting) {
    this.problem = problem;
    this.remedy = remedy;
    this.settledBy = settledBy;
  }
}

/** How this planner writes numbers and dates, as far as her settings and other cells show it. */
export interface Spelling {
  /** `unclear`: the table gives reason to doubt that a point is a decimal point. */
  readonly point: 'decimal' | 'thousands' | 'unclear';
  readonly comma: 'decimal' | 'thousands' | 'unclear';
  readonly dateOrder: 'day-month' | 'month-day' | 'unclear';
}

export const PLAIN_SPELLING: Spelling = { point: 'decimal', comma: 'unclear', dateOrder: 'unclear' };

/** No number, date or time is this long, and the patterns that read them are slow on what is. */
export const LONGEST_FIGURE = 100;

export function quoted(text: string): string {
  return `“${text.length > 60 ? `${text.slice(0, 57)}…` : text}”`;
}
