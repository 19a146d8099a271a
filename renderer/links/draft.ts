/** A link's terms while they are being typed. */
import { type Spelling, Unreadable } from '../../model/cells/cell.ts';
import { parseDuration } from '../../model/cells/durations.ts';
import type { TermCells } from '../../model/links/rows.ts';
import type { LinkTerms } from '../../model/links/words.ts';

export const GAPS = { any: 'any time', least: 'at least', within: 'within', between: 'between', exactly: 'exactly' } as const;

export interface Draft {
  readonly gap: keyof typeof GAPS;
  readonly amount: string;
  /** The longer gap of `between`. */
  readonly upper: string;
  readonly from: string;
  readonly sameWorker: string;
  readonly needs: string;
}

export const NEW_DRAFT: Draft = { gap: 'least', amount: '', upper: '', from: 'end', sameWorker: '', needs: '' };

/** No gap is written with a thousands mark. */
const SPELLING: Spelling = { point: 'decimal', comma: 'decimal', dateOrder: 'unclear' };

const written = (minutes: number): string => (minutes >= 60 && minutes % 60 === 0 ? `${minutes / 60} h` : `${minutes} min`);

export function draftOf({ minGap, maxGap = Infinity, from, sameWorker, needs }: LinkTerms): Draft {
  const rest = { from, sameWorker: sameWorker === undefined ? '' : sameWorker ? 'yes' : 'no', needs: needs ?? '', upper: '' };
  if (maxGap === Infinity) return minGap === 0 ? { ...rest, gap: 'any', amount: '' } : { ...rest, gap: 'least', amount: written(minGap) };
  if (minGap === maxGap || minGap === 0) return { ...rest, gap: minGap === maxGap ? 'exactly' : 'within', amount: written(maxGap) };
  return { ...rest, gap: 'between', amount: written(minGap), upper: written(maxGap) };
}

/** The cells of a draft, or what is wrong with it. A gap that is not typed yet has no words against it. */
export function cellsOf({ gap, amount, upper, from, sameWorker, needs }: Draft): { cells?: TermCells; problem?: string } {
  const typed = (gap === 'any' ? [] : gap === 'between' ? [amount, upper] : [amount]).map((text) => text.trim());
  if (typed.includes('')) return {};
  const minutes = typed.map((text) => parseDuration(text, SPELLING));
  const unreadable = minutes.find((read) => read instanceof Unreadable);
  if (unreadable) return { problem: `${unreadable.problem} ${unreadable.remedy}` };
  if (minutes[0] > minutes[1]) return { problem: 'Write the shorter gap first.' };
  const [low = '', high = low] = (minutes as number[]).map(written);
  return { cells: { min_gap: gap === 'within' ? '' : low, max_gap: gap === 'least' ? '' : high, from, same_worker: sameWorker, needs } };
}

/** The cells of those parts of the sentence that she has changed. */
export function changedCells(before: Draft, after: Draft, cells: TermCells): TermCells {
  const gap = before.gap !== after.gap || before.amount !== after.amount || before.upper !== after.upper;
  return {
    ...(gap && { min_gap: cells.min_gap, max_gap: cells.max_gap }),
    ...(before.from !== after.from && { from: cells.from }),
    ...(before.sameWorker !== after.sameWorker && { same_worker: cells.same_worker }),
    ...(before.needs !== after.needs && { needs: cells.needs }),
  };
}
