/**
 * Tables in our own headings must be accepted whatever else their files hold. So a sheet or column that is read only because of its
 * title, and then stands in the way, is left unread with a notice. Validation does the same for the cells of rules.
 */
import { quoted } from '../../model/cells/cell.ts';
import { describeFault, type Fault } from '../../model/faults.ts';
import { choiceKey, NONE, NOTE } from '../../model/import/choices.ts';
import { columnHeaded } from '../../model/import/grid.ts';
import type { Source } from '../../model/import/part.ts';
import { readSources, type SourcesRead, type Surroundings } from '../../model/import/read.ts';
import type { Reading } from '../../model/import/reshape.ts';
import { rolesOf } from '../../model/import/roles.ts';
import { SPELLING_QUESTIONS } from '../../model/import/settle.ts';
import { mostRows, rowsFault } from '../../model/limits.ts';
import { declaredTable, type Sheets } from '../../model/sheets.ts';
import { TABLES } from '../../model/tables.ts';
import { fewestOf } from '../../model/validate/notes.ts';
import { validate } from '../../model/validate/project.ts';
import { asFault } from './answers.ts';

/** A column of the source at this position. */
interface Unasked {
  readonly at: number;
  readonly heading: string;
  /** Its heading is not one of ours. */
  readonly guessed: boolean;
}

/** A title such as links.csv may well mean something else to the planner. */
export function holdsRules(title: string): boolean {
  const table = declaredTable(title);
  return table !== undefined && 'rule' in TABLES[table];
}

export function sheetsIn({ incoming }: SourcesRead): Sheets {
  return Object.fromEntries(Object.entries(incoming).map(([table, gathered]) => [table, gathered.toSheet()]));
}

/** Validation deals with unclear dates and numbers. */
function obstacleTo({ part, faults, questions, lines }: Reading): Fault | undefined {
  if (part.table && lines.length > mostRows(part.table)) return rowsFault(part.table);
  const open = questions.find(({ key }) => !(key in SPELLING_QUESTIONS));
  return open ? asFault(part, open) : faults.at(0);
}

function unaskedColumns({ part: { table, own, headings, layout, choices, grid } }: Reading, at: number): Unasked[] {
  if (!table || !own || holdsRules(grid.title)) return [];
  return headings.flatMap((heading, column) => {
    const role = layout.columns[column];
    if (role === undefined || choiceKey('column', heading) in choices) return [];
    const guessed = columnHeaded(TABLES[table], heading) !== role;
    return guessed || rolesOf(table)[role]?.rule ? [{ at, heading, guessed }] : [];
  });
}

export function readLeniently(given: readonly Source[], surroundings: Surroundings): { read: SourcesRead; notices: string[] } {
  let [sources, read] = [given, readSources(given, surroundings)];
  const obstacles = read.readings.map((reading) => (holdsRules(reading.part.grid.title) ? obstacleTo(reading) : undefined));
  const notices = obstacles.flatMap((fault) => (fault ? `${describeFault(fault)} Until then, plans do not obey this table.` : []));
  if (notices.length > 0) {
    sources = sources.map((source, at) => (obstacles[at] ? { ...source, choices: { table: NONE } } : source));
    read = readSources(sources, surroundings);
  }

  const all = read.readings.flatMap(unaskedColumns);
  const isSettled = ({ settledBy }: Fault): boolean =>
    settledBy !== undefined && surroundings.settings?.[settledBy === 'date_order' ? 'dateOrder' : 'decimalMark'] !== undefined;
  const faultIn = (tried: SourcesRead): Fault | undefined =>
    tried.readings.map(obstacleTo).find(Boolean) ??
    (all.some(({ guessed }) => guessed) ? validate(sheetsIn(tried)).faults.find((fault) => !isSettled(fault)) : undefined);
  const without = (notes: readonly Unasked[]): SourcesRead =>
    readSources(
      sources.map((source, at) => {
        const own = notes.filter((note) => note.at === at).map(({ heading }) => [choiceKey('column', heading), NOTE] as const);
        return { ...source, choices: { ...source.choices, ...Object.fromEntries(own) } };
      }),
      surroundings,
    );
  const fault = all.length > 0 ? faultIn(read) : undefined;
  const notes = fault ? fewestOf(all, (tried) => !faultIn(without(tried))) : [];
  if (!fault || notes.length === 0) return { read, notices };
  const said = notes.map(({ heading }) => `${quoted(heading)} is kept as a note, and plans do not obey it. ${describeFault(fault)}`);
  return { read: without(notes), notices: [...notices, ...said] };
}
