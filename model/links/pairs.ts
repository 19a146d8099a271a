/** Which jobs a planner means when she links many at once, such as every client's "morning" and "lunch". */
import { nameKey } from '../names.ts';
import { cellOf, isNote, type Sheet } from '../sheets.ts';

export interface Pair {
  readonly first: string;
  readonly then: string;
}

interface Candidate {
  readonly name: string;
  /** Its name without the words sought, and then its client or site: jobs that agree in one of these belong together. */
  readonly keys: readonly [rest: string, client: string];
}

function candidates(jobs: Sheet, sought: string): Candidate[] {
  const key = nameKey(sought);
  const clientOf = (row: readonly string[]): string =>
    (isNote('jobs', jobs, 'client') ? '' : cellOf(jobs, row, 'client').trim()) || cellOf(jobs, row, 'site');
  const all = jobs.rows
    .map((row) => ({ row, name: cellOf(jobs, row, 'name').trim() }))
    .filter(({ name }) => key !== '' && nameKey(name).includes(key));
  const exact = all.filter(({ name }) => nameKey(name) === key);
  return (exact.length > 0 ? exact : all).map(({ row, name }) => ({
    name,
    keys: [nameKey(nameKey(name).replace(key, ' ')), nameKey(clientOf(row))],
  }));
}

/**
 * Each side is a job's whole name, or words that names contain. One job is paired with all those of the other side.
 * Otherwise a job is paired with the only one whose name is the same but for those words or, failing that, has its client.
 */
export function pairsMeant(jobs: Sheet, first: string, then: string): Pair[] {
  const [firsts, thens] = [candidates(jobs, first), candidates(jobs, then)];
  const named = (side: readonly Candidate[]): boolean => side.length === 1 && side[0].keys[0] === '';
  const groups = [0, 1].map((by) => Map.groupBy(thens, ({ keys }) => keys[by]));
  const partners = ({ keys }: Candidate): readonly Candidate[] =>
    named(firsts) || named(thens)
      ? thens
      : (keys.map((key, by) => (key === '' ? [] : (groups[by].get(key) ?? []))).find((own) => own.length === 1) ?? []);
  return firsts
    .flatMap((job) => partners(job).map(({ name }) => ({ first: job.name, then: name })))
    .filter((pair) => pair.first !== pair.then);
}
