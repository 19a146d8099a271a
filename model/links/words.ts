/** A link as a sentence. */
import { formatMinutes } from '../format.ts';
import type { Link } from '../project.ts';

export type LinkTerms = Pick<Link, 'minGap' | 'from' | 'sameWorker' | 'needs'> & { readonly maxGap?: number };

/** What stands between "THEN starts" and the first job's name. */
export function gapWords({ minGap, maxGap = Infinity }: LinkTerms): string {
  if (maxGap === 0) return 'just as';
  if (minGap === maxGap) return `exactly ${formatMinutes(minGap)} after`;
  if (maxGap === Infinity) return minGap === 0 ? 'after' : `at least ${formatMinutes(minGap)} after`;
  return minGap === 0 ? `within ${formatMinutes(maxGap)} after` : `${formatMinutes(minGap)} to ${formatMinutes(maxGap)} after`;
}

/** What follows the first job's name. */
export function closingWords({ from, sameWorker, needs }: LinkTerms): string {
  const who = sameWorker === undefined ? '' : `, by ${sameWorker ? 'the same' : 'another'} worker`;
  const together = needs === undefined ? '' : needs === 'both' ? ' Both are planned, or neither.' : ' It is planned only with that job.';
  return `${from}s${who}.${together}`;
}

export function describeLink(link: LinkTerms, first: string, then: string): string {
  return `${then} starts ${gapWords(link)} ${first} ${closingWords(link)}`;
}
