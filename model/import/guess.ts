/** Guesses which table a sheet holds and which column is which, from its headings and from what its cells look like. */
import { PLAIN_SPELLING } from '../cells/cell.ts';
import { parseCell } from '../cells/parse.ts';
import { parseRank } from '../cells/ranks.ts';
import { nearestName } from '../names.ts';
import { declaredTable, isBlank } from '../sheets.ts';
import { PLAN_TABLE, TABLE_NAMES, type TableName, TABLES } from '../tables.ts';
import { endColumns, logLayout, rotaByPerson, squareLayout, withDays } from './cross-tables.ts';
import { columnHeaded, type Grid, knownHeadings, type Layout, missingColumns, plainLayout, ROWS_ABOVE_HEADINGS } from './grid.ts';
import { holdsPositions } from './positions.ts';
import { type Role, rolesOf, unfilled } from './roles.ts';
import { figureOf, isDateText, isDayOff, isReadable, isWeekdays, isWindows, readAs, sexOf, spansIn, tickOf, words } from './shapes.ts';
import { samplesOf } from './samples.ts';
import { SYNONYMS } from './synonyms.ts';
import { durationUnit, splitUnit } from './units.ts';

const SHARE_THAT_MUST_FIT = 0.5;
const LONGEST_BREAK = 180;
export const NAME_PARTS = [/^ ((first|given) ?name|forename|vorname|prénom) $/, /^ ((last|family) ?name|surname|nachname|nom) $/];
export const NUMBERED_SKILL = /^ (skill|qualification) ?\d+ $/;
/** Any heading that holds one of their words will do for these. For the others, a wrong guess would quietly change the plan. */
const FOUND_IN_PART =
  /^(duration|windows|fill|size|max_duration|value|min_value|required|date|last_date|per_day|at_once|overtime_\w+|callout|cost|probability|x|y|lat|lon)$/;

const isSpan = (text: string): boolean => spansIn(text)?.length === 1;
const isBreakLength = (text: string): boolean => (figureOf('duration', text) ?? Infinity) <= LONGEST_BREAK;
/** Where a role's kind of cell does not tell it from another's. */
const LOOKS: Partial<Record<string, (text: string) => boolean>> = {
  date: (text) => isWeekdays(text) || isDateText(text) || figureOf('date', text) !== undefined,
  days: isWeekdays,
  windows: isWindows,
  hours: (text) => isSpan(text) || isDayOff(text),
  break: isSpan,
  break_minutes: isBreakLength,
  break_start: (text) => /[:apm]|^\d{3,4}$/i.test(text) && readAs('time', text) !== undefined && !isBreakLength(text),
  priority: (text) => isReadable(parseRank(text)),
  sex: (text) => sexOf(text) !== undefined,
};

type Columns = (string | undefined)[];
type Phrase = Readonly<Record<'phrase' | 'sought', string>>;

/** Above 1 for the whole heading, below 1 for a part of it, and 0 for no likeness. */
function likeness([heading, whole, unitless]: readonly string[], phrases: readonly Phrase[], wholeOnly: boolean): number {
  return Math.max(
    0,
    ...phrases.map(({ phrase, sought }, rank) => {
      if (whole === sought || unitless === sought) return 2 - rank / 100;
      if (phrase.length > 5 && nearestName(heading, [phrase])) return 1.5 - rank / 100;
      return !wholeOnly && phrase.length > 2 && whole.includes(sought) ? 1 - rank / 100 : 0;
    }),
  );
}

function fits(samples: readonly string[], column: string, role: Role): boolean {
  const looksRight =
    LOOKS[column] ??
    ((text: string) =>
      role.kind === 'flag'
        ? tickOf(text) !== undefined
        : isReadable(parseCell(text, role, PLAIN_SPELLING)) ||
          (role.kind === 'time' && (isDayOff(text) || ((column !== 'start' || role.required === true) && /^\d{3,4}$/.test(text)))));
  // A column of ticks says whether, and names nobody.
  if (role.names && !role.required && samples.length > 0 && samples.every((text) => /\D/.test(text) && tickOf(text) !== undefined))
    return false;
  return samples.filter(looksRight).length >= SHARE_THAT_MUST_FIT * samples.length;
}

/** The first row that is about as wide as the table, which a title is not. */
function widestRow({ cells }: Grid): number {
  const first = Math.max(
    0,
    cells.findIndex((row) => !isBlank(row)),
  );
  const widths = cells.slice(first, first + ROWS_ABOVE_HEADINGS).map((row) => row.filter((cell) => cell.trim() !== '').length);
  return (
    first +
    Math.max(
      0,
      widths.findIndex((width) => width > 0.6 * Math.max(...widths)),
    )
  );
}

/** It bears a table's name and has the headings that the table needs. Its other columns are then notes, unless they plainly state a rule. */
export function isOwnForm(grid: Grid, table: TableName, top: number): boolean {
  const plain = plainLayout({ ...grid, cells: [grid.cells[top] ?? []] }, TABLES[table]);
  return declaredTable(grid.title) === table && missingColumns(TABLES[table], plain).length === 0;
}

function withNameParts(table: TableName, headings: readonly string[], columns: Columns): Columns {
  const [first, last] = NAME_PARTS.map((part) => headings.findIndex((heading) => part.test(words(heading))));
  const name = table === 'shifts' ? 'worker' : table === 'jobs' ? 'client' : 'name';
  if (first < 0 || last < 0 || columns.includes(name) || !rolesOf(table)[name]) return columns;
  return columns.map((column, at) => (at === first || at === last ? name : column));
}

/** Each role that a heading might stand for, the likeliest first. */
function candidates(grid: Grid, table: TableName, top: number, own: boolean): { column: string; at: number; score: number }[] {
  const headings = grid.cells[top] ?? [];
  // The headings of our own columns are settled already.
  const forms = headings.map((heading) =>
    heading.length > 60 || (own && columnHeaded(TABLES[table], heading)) ? [] : [heading, words(heading), words(splitUnit(heading).name)],
  );
  if (forms.every((form) => form.length === 0)) return [];
  const samples = headings.map((_, at) => samplesOf(grid, top, at));
  const found = Object.entries(rolesOf(table)).flatMap(([column, role]) => {
    const [sure, others] = (SYNONYMS[table]?.columns[column] ?? '').split('|') as [string, string?];
    const listed = own ? (others === undefined ? '' : sure) : `${column.replace(/^\w+\./, '')}, ${role?.label}, ${sure}, ${others ?? ''}`;
    const phrases = listed
      .split(',')
      .flatMap((phrase) => phrase.trim() || [])
      .map((phrase) => ({ phrase, sought: words(phrase) }));
    if (!role || column.endsWith('position') || (role.many && !SYNONYMS[table]?.columns[column])) return [];
    return headings.flatMap((heading, at) => {
      if (forms[at].length === 0 || /\(note\)$/.test(heading) || (samples[at].length === 0 && (own || role.group))) return [];
      // A heading such as “Visit mins” is not a column of names.
      if ((role.names ?? column === 'client') && durationUnit(splitUnit(heading).unit)) return [];
      // A clock time reads as a duration too.
      if (role.kind === 'duration' && / (start|end|finish|begin|arrival|from|until) /.test(forms[at][1])) return [];
      const isClock =
        role.kind === 'duration' && forms[at][1].endsWith(' time ') && samples[at].some((text) => /^(0?[6-9]|[12]\d):/.test(text));
      const score = isClock ? 0 : likeness(forms[at], phrases, own || !(role.required ?? FOUND_IN_PART.test(column)));
      const repeatedName = column === 'name' && table !== 'resources' && new Set(samples[at]).size < samples[at].length;
      // A column of shifts may hold nothing but codes.
      const coded = table === 'shifts' && column === 'hours' && /^ (shift|duty)( code| type)? $/.test(forms[at][1]);
      const matches = score > (own ? 1.5 : 0) && (coded || fits(samples[at], column, role));
      return matches ? [{ column, at, score: (repeatedName ? score / 4 : score) + (role.required ? 0.5 : 0) }] : [];
    });
  });
  return found.sort((a, b) => b.score - a.score);
}

/** A guess that the other columns may put right. */
function inContext(grid: Grid, table: TableName, { top, columns }: Layout, at: number): string | undefined {
  const column = columns[at];
  // From and To, with nothing else to say how long, are the job's own start and end.
  if (column === 'earliest' && columns.includes('end') && !columns.includes('duration') && !columns.includes('start')) return 'start';
  const samples = column === 'date' ? samplesOf(grid, top, at) : [];
  if (samples.length === 0 || !samples.every(isWeekdays)) return column;
  // Beside a date, the name of its weekday says nothing more.
  const dated = columns.some(
    (other, there) => /^(start|earliest)$/.test(other ?? '') && samplesOf(grid, top, there).some((text) => text.length > 11),
  );
  return dated || columns.includes('days') || !rolesOf(table).days ? undefined : 'days';
}

/** Positions in one column are told by their cells, whatever heads them. */
function withPositions(grid: Grid, table: TableName, { top, columns }: Layout, own: boolean): Columns {
  const role = ['position', 'sites.position'].find((name) => rolesOf(table)[name]);
  const headings = grid.cells[top] ?? [];
  const isOpen = (at: number): boolean => columns[at] === undefined || (!own && /^(sites\.)?(site|address|lat|lon)$/.test(columns[at]));
  const at = headings.findIndex(
    (heading, there) => role && isOpen(there) && !/\(note\)$/.test(heading) && holdsPositions(heading, samplesOf(grid, top, there)),
  );
  const isPlaced = columns.some((column = '', there) => there !== at && (/^(sites\.)?(lat|x)$/.test(column) || (own && column === 'site')));
  return at < 0 || isPlaced ? [...columns] : columns.with(at, role);
}

export function guessLayout(grid: Grid, table: TableName, headingRow?: number): Layout {
  const roles = rolesOf(table);
  const plain = plainLayout(grid, TABLES[table]);
  const complete = missingColumns(TABLES[table], plain).length === 0;
  const square = table === 'travel' && !complete ? squareLayout(grid, headingRow) : undefined;
  if (square) return square;
  const logGrid = table === 'logs' && !complete ? logLayout(grid, headingRow ?? widestRow(grid)) : undefined;
  if (logGrid) return logGrid;
  const rota = table === 'shifts' && !complete ? rotaByPerson(grid, headingRow ?? widestRow(grid)) : undefined;
  if (rota) return rota;
  const likeliest = complete || knownHeadings(plain) >= 2 ? plain.top : widestRow(grid);
  const top = headingRow ?? (table === 'shifts' && endColumns(grid, likeliest - 1).length > 0 ? likeliest - 1 : likeliest);
  const headings = grid.cells[top] ?? [];
  const own = isOwnForm(grid, table, top);
  const named = plainLayout({ ...grid, cells: [headings] }, TABLES[table]).columns;
  const columns = withNameParts(table, own ? [] : headings, withDays(grid, table, { top, columns: headings.map((_, at) => named[at]) }));

  for (const [at, heading] of headings.entries()) if (roles.skills && NUMBERED_SKILL.test(words(heading))) columns[at] = 'skills';

  const guesses = candidates(grid, table, top, own);
  for (const { column, at } of guesses) {
    const [held, role] = [columns[at], roles[column]];
    const holder = held !== undefined && held === named[at] ? roles[held] : undefined;
    // A rota's From and To hold times, though those headings are ours for sites; and its Until may be the end of the shift.
    const yields =
      holder && !holder.required && role?.kind === 'time' && (holder.kind === 'text' ? role.required : held === 'until' && !own);
    // Hours that stand in for a missing duration are the job's own, and else its window.
    const needless =
      role?.gives &&
      column !== 'end' &&
      role.gives.every((given) => columns.includes(given) || guesses.some((other) => other.column === given && other.at !== at));
    if ((held === undefined || yields) && !columns.includes(column) && !needless) columns[at] = column;
  }
  // A rota's names may stand under an empty corner.
  const side =
    columns.indexOf('rota') > 0 && !columns.includes('worker') ? headings.findIndex((_, at) => samplesOf(grid, top, at).length > 0) : -1;
  if (side >= 0 && columns[side] === undefined) columns[side] = 'worker';
  const inPlace = columns.map((column, at) => (named[at] ? column : inContext(grid, table, { top, columns }, at)));
  return { top, columns: withPositions(grid, table, { top, columns: inPlace }, own) };
}

/** Roles that say more for their table than any other column does. */
const TELLING_ROLES: Partial<Record<string, number>> = {
  position: 1,
  of_day: 7,
  fill: 3,
  rota: 4,
  rota_of: 4,
  destination: 4,
  of_job: 1,
  client: 1,
};

function scoreAs(grid: Grid, table: TableName): number {
  const layout = guessLayout(grid, table);
  const { columns } = layout;
  const needed = Object.values(rolesOf(table)).filter((role) => role?.required).length;
  const missing = unfilled(table, columns).length;
  const hinted = [table, ...(SYNONYMS[table]?.titles.split(', ') ?? [])].some((title) => words(grid.title).includes(words(title)));
  const shaped = Math.max(0, ...columns.map((column) => TELLING_ROLES[column ?? ''] ?? 0));
  // A log names each job on many days, and a list of jobs names it once.
  const logged =
    table === 'logs' && columns.includes('date') && columns.includes('job')
      ? grid.cells.slice(layout.top + 1).flatMap((row) => row[columns.indexOf('job')] || [])
      : [];
  const once = logged.length > 0 && new Set(logged).size === logged.length && !columns.includes('fill') ? 3 : 0;
  // A sheet with a worker's hours lists shifts, whatever else it says of her.
  const timed = table === 'shifts' && missing === 0 ? needed - 1 : 0;
  // But hours with a client are visits.
  const visits = table === 'jobs' && missing === 0 && columns.includes('client') ? 2 : 0;
  // Only a title or a heading tells what happened from what is planned, or time off from time on.
  const told =
    hinted || (grid.cells[layout.top] ?? []).some((heading) => / (actual|clock(ed)?|check|arrived|missed|reason) /.test(words(heading)));
  const record =
    table === 'actuals' || table === 'away' ? (!told ? -3 : missing === 0 && (table === 'away' || columns.includes('start')) ? 2 : 0) : 0;
  const unnamed = table === 'resources' && !hinted && !columns.includes('name') ? 2 : 0;
  return (
    knownHeadings(layout) -
    2 * missing -
    unnamed -
    once +
    (hinted ? 3 : 0) +
    shaped +
    timed +
    visits +
    record +
    ('required' in TABLES[table] ? 0.25 : 0)
  );
}

/** Undefined where the grid looks like none of the tables. `likely` wins a tie. */
export function guessTable(grid: Grid, likely?: TableName): TableName | undefined {
  const titled = declaredTable(grid.title);
  // A title such as Actuals or Resources may be her word for another table.
  if (titled && !('rule' in TABLES[titled] && unfilled(titled, guessLayout(grid, titled).columns).length > 0)) return titled;
  // A plan that Headroom wrote has workers, starts and ends, but lists no shifts.
  const asPlan = plainLayout(grid, PLAN_TABLE);
  if (missingColumns(PLAN_TABLE, asPlan).length === 0 && asPlan.columns.includes('shift_start')) return undefined;
  const scores = TABLE_NAMES.map((table) => scoreAs(grid, table) + (table === likely ? 1.5 : 0));
  const best = Math.max(...scores);
  return best >= 2 ? TABLE_NAMES[scores.indexOf(best)] : titled;
}
