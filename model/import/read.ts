/** The one way from her files to our tables, for the import screen and the command line alike. */
import type { SpellingChoices } from '../cells/spelling.ts';
import type { Sheets } from '../sheets.ts';
import type { TableName } from '../tables.ts';
import { arrange } from './arrange.ts';
import { projectValues } from './evidence.ts';
import { gather, type Incoming } from './gather.ts';
import type { Source } from './part.ts';
import { resolveReferences } from './references.ts';
import { type Reading, readParts, statedSpelling } from './reshape.ts';
import { unfilled } from './roles.ts';

const MS_PER_DAY = 86_400_000;

export interface Surroundings {
  /** The project that the rows are for. */
  readonly present?: Sheets;
  /** Tables that come in take the place of those that are there. */
  readonly replace?: boolean;
  /** The table that she is looking at, which wins a tie. */
  readonly likely?: TableName;
  /** Settings that the project is about to be given. */
  readonly settings?: SpellingChoices;
  /** In milliseconds. A rota without a year is for the nearest one that fits. */
  readonly now?: number;
}

export interface SourcesRead {
  readonly readings: readonly Reading[];
  readonly incoming: Incoming;
  /** For each reading, the needed columns that nothing fills. */
  readonly missing: readonly (readonly string[])[];
}

export function readSources(
  sources: readonly Source[],
  { present = {}, replace, likely, settings, now = Date.now() }: Surroundings = {},
): SourcesRead {
  const readings = readParts(arrange(sources, present, likely), Math.floor(now / MS_PER_DAY));
  const brought = (table: string): boolean =>
    readings.some(({ part, lines }) => part.table === table && part.join === undefined && lines.length > 0);
  const kept: Sheets = Object.fromEntries(Object.entries(present).filter(([table]) => !(replace && brought(table))));
  const [old, fresh] = [kept.settings, readings.find(({ part }) => part.table === 'settings')?.pieces[0].sheet].map(statedSpelling);
  const incoming = gather(readings, kept, {
    dateOrder: settings?.dateOrder ?? fresh.dateOrder ?? old.dateOrder,
    decimalMark: settings?.decimalMark ?? fresh.decimalMark ?? old.decimalMark,
  });
  resolveReferences(incoming, kept);

  // What past jobs took stands in for a column of durations.
  const hasPast = (['history', 'logs'] as const).some(
    (table) => projectValues(kept, table, 'duration').length > 0 || incoming[table]?.read('duration').some(Boolean),
  );
  if (hasPast && brought('jobs')) incoming.jobs?.place('duration');
  const missing = readings.map(({ part: { table, layout, join } }) => {
    if (!table || join !== undefined) return [];
    const joined = readings.flatMap(({ part }) => (part.table === table && part.join !== undefined ? part.layout.columns : []));
    return unfilled(table, [...layout.columns, ...joined, ...(table === 'jobs' && hasPast ? ['duration'] : [])]);
  });
  return { readings, incoming, missing };
}
