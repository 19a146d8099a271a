import { range } from '../../core/numbers.ts';
import type { Column } from './columns.ts';
import type { Share } from './restricted.ts';

/** Of any three jobs, at most one shift can hold two or more (Jepsen, Petersen, Spoorendonk and Pisinger, 2008). */
export type SubsetRow = readonly [number, number, number];

const LEAST_VIOLATION = 0.1;
const MOST_PER_ROUND = 40;
/** Cuts on the same jobs mostly say the same. */
const MOST_PER_JOB = 3;

export function counts({ jobs }: Column, [a, b, c]: SubsetRow): boolean {
  let held = 0;
  for (const job of jobs) if (job === a || job === b || job === c) held++;
  return held > 1;
}

/** The cuts that a solution breaks most. */
export function violatedSubsetRows(shares: readonly Share<Column>[], jobCount: number): SubsetRow[] {
  const fractional = shares.filter(({ share }) => share < 1 - 1e-6);
  const holding = range(jobCount).map((job) => fractional.filter(({ column }) => column.jobs.includes(job)));
  const together = new Float64Array(jobCount * jobCount);
  for (const { column, share } of fractional) for (const a of column.jobs) for (const b of column.jobs) together[a * jobCount + b] += share;
  const found: { row: SubsetRow; total: number }[] = [];
  for (let a = 0; a < jobCount; a++) {
    // With a pair that is never together, the other two pairs add up to 1 at most.
    const partners = range(a).filter((b) => together[a * jobCount + b] > 0);
    for (const [at, b] of partners.entries()) {
      const both = holding[a].filter((entry) => holding[b].includes(entry));
      for (const c of partners.slice(0, at)) {
        let total = together[a * jobCount + b] + together[a * jobCount + c] + together[b * jobCount + c];
        if (total < 1 + LEAST_VIOLATION) continue;
        for (const entry of both) if (holding[c].includes(entry)) total -= 2 * entry.share;
        if (total >= 1 + LEAST_VIOLATION) found.push({ row: [a, b, c], total });
      }
    }
  }
  const uses = new Uint8Array(jobCount);
  const chosen: SubsetRow[] = [];
  for (const { row } of found.sort((x, y) => y.total - x.total)) {
    if (chosen.length === MOST_PER_ROUND || row.some((job) => uses[job] === MOST_PER_JOB)) continue;
    for (const job of row) uses[job]++;
    chosen.push(row);
  }
  return chosen;
}
