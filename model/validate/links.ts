import { quoted } from '../cells/cell.ts';
import { formatMinutes } from '../format.ts';
import { mostRows, pastLimit } from '../limits.ts';
import type { Link } from '../project.ts';
import type { Sheet } from '../sheets.ts';
import { TABLES } from '../tables.ts';
import type { JobNames, NamedJobs } from './job-names.ts';
import { type Reader, readRows, type Row } from './rows.ts';

export type LinkRow = Row<typeof TABLES.links>;

export interface Links {
  readonly links: Link[];
  /** The row of each link. */
  readonly rows: LinkRow[];
}

/** Repeating jobs are linked on each day that has both. */
function pairsOf(row: LinkRow, first: NamedJobs, then: NamedJobs): (readonly [number, number])[] {
  if (first === then) {
    row.fault('then', 'This links a job to itself.', 'Name another job, or delete the row.');
    return [];
  }
  if (!first.days && !then.days) return [[first.jobs[0], then.jobs[0]]];
  if (!first.days || !then.days) {
    const [repeating, single] = first.days ? (['first', 'then'] as const) : (['then', 'first'] as const);
    const name = row.cells[repeating] ?? '';
    const problem = `${quoted(name)} repeats and ${quoted(row.cells[single] ?? '')} does not.`;
    row.fault(repeating, problem, `Let both repeat, or name one day, as in ${quoted(`${name} @ 2027-03-01`)}.`);
    return [];
  }
  const thenOn = new Map(then.days.map((day, at) => [day, then.jobs[at]]));
  const pairs = first.days.flatMap((day, at) => {
    const other = thenOn.get(day);
    return other === undefined ? [] : [[first.jobs[at], other] as const];
  });
  if (pairs.length === 0) row.warn('then', 'These two never fall on the same day, so the link has no effect.', 'Check their days.');
  return pairs;
}

export function termsOf({ cells }: LinkRow): Omit<Link, 'first' | 'then'> {
  const { min_gap: minGap = 0, max_gap: maxGap = Infinity, same_worker: sameWorker, from = 'end', needs } = cells;
  return { minGap, maxGap, from: from as Link['from'], sameWorker, needs: needs as Link['needs'] };
}

export function readLinks(sheet: Sheet | undefined, jobs: JobNames, reader: Reader): Links {
  const read: Links = { links: [], rows: [] };
  for (const row of readRows('links', TABLES.links, sheet, reader)) {
    const terms = termsOf(row);
    const { minGap, maxGap } = terms;
    if (maxGap < minGap) row.fault('max_gap', `This is shorter than the least gap of ${formatMinutes(minGap)}.`, 'Raise it, or clear it.');
    const ends = [jobs.refer(row, 'first', row.cells.first), jobs.refer(row, 'then', row.cells.then)] as const;
    for (const [first, then] of ends[0] && ends[1] ? pairsOf(row, ends[0], ends[1]) : []) {
      read.links.push({ first, then, ...terms });
      read.rows.push(row);
    }
    if (read.links.length > mostRows('links')) {
      const problem = pastLimit('With a link on each day, the project', mostRows('links'), 'links');
      row.fault('first', problem, 'Plan fewer weeks at a time.');
      break;
    }
  }
  return read;
}
