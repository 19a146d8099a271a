import type { Answer } from './answer.ts';
import type { Plan } from './plan.ts';
import { formatMoney } from './format.ts';
import type { OutputTable } from './output.ts';

export interface Headline {
  readonly label: string;
  readonly amount: string;
}

/** How one question's answers are put in words and tables. What it leaves out is told as for a plan. */
export interface Presenter {
  headline?(answer: Answer, value: number): Headline;
  /** What the headline is good for. `usual` is what a plan would say. */
  promise?(answer: Answer, usual: string): string;
  /** How good it is known to be, where the highest value is not the aim. */
  quality?(answer: Answer): string | undefined;
  /** What an export calls the plan at this position, in place of its number. */
  planLabel?(answer: Answer, at: number): string;
  /** The sheets that it adds to a workbook. The first is its list, which also goes out as CSV. */
  tables(answer: Answer): OutputTable[];
  /** What the export menu calls that list. */
  readonly listName?: string;
  /** The list, not a plan, is what `--out` writes as CSV. */
  readonly listFirst?: boolean;
}

function hasValues({ breakdown, left }: Plan): boolean {
  return breakdown.jobs !== 0 || left.some(({ value }) => value !== 0);
}

/** A project whose jobs have no value has only costs, and a planner calls those costs. */
export function isCostOnly({ value, plans }: Answer): boolean {
  if (value === 0) return plans.length > 0 && !plans.some(hasValues);
  return value !== null && value < 0 && plans.every((plan) => plan.breakdown.jobs === 0);
}

export function guaranteeHeadline(answer: Answer, value: number): Headline {
  return isCostOnly(answer)
    ? { label: 'Costs at most', amount: formatMoney(-value, answer.currency) }
    : { label: 'Guaranteed at least', amount: formatMoney(value, answer.currency) };
}
