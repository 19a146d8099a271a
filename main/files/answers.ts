/** Reading her files where there is no screen: guesses are printed, and questions are answered with --answer. */
import { quoted } from '../../model/cells/cell.ts';
import { describeFault, type Fault, InputError, refuse } from '../../model/faults.ts';
import { formatList } from '../../model/format.ts';
import { choiceKey, type Choices, NAMED_KEYS, NONE, NOTE, type Question, SHEET_KEYS } from '../../model/import/choices.ts';
import { columnHeaded, type Grid } from '../../model/import/grid.ts';
import { MEASURES } from '../../model/import/logs.ts';
import type { PartOutcome } from '../../model/import/outcome.ts';
import type { Part } from '../../model/import/part.ts';
import { rolesOf } from '../../model/import/roles.ts';
import { SPELLING_QUESTIONS } from '../../model/import/settle.ts';
import { DURATION_UNITS } from '../../model/import/units.ts';
import { nameKey, nearestName } from '../../model/names.ts';
import { declaredTable, isBlank } from '../../model/sheets.ts';
import { TABLE_NAMES, TABLES } from '../../model/tables.ts';

// No sheet or file has a slash in its name, but a heading or a code may.
const ANSWER = new RegExp(`^(?:([^/]*)/)??\\s*(${SHEET_KEYS.join('|')}|(?:${NAMED_KEYS.join('|')}) .+?)\\s*=([^=]*)$`, 'is');

function parsed(answer: string): { sheet?: string; key: string; value: string } {
  const [, sheet, key, value] =
    ANSWER.exec(answer) ??
    refuse('--answer', `${quoted(answer)} is not an answer.`, 'Write it as in "Rota/code E=07:00-15:00" or "column Mins=duration".');
  return { sheet, key: nameKey(key), value: nameKey(value) };
}

function isFor({ title }: Grid, sheet?: string): boolean {
  return sheet === undefined || nameKey(sheet) === nameKey(title) || (declaredTable(sheet) ?? '') === declaredTable(title);
}

export function choicesFor(grid: Grid, answers: readonly string[]): Choices {
  return Object.fromEntries(answers.map(parsed).flatMap(({ sheet, key, value }) => (isFor(grid, sheet) ? [[key, value]] : [])));
}

/** The values that a key can take for a part. Nothing where any text may do, as it is asked for again if it does not. */
function allowed({ table, headings, grid }: Part, key: string): readonly string[] | undefined {
  const [kind] = key.split(' ');
  const names = (of: 'column' | 'unit' | 'gap'): boolean => headings.some((heading) => choiceKey(of, heading) === key);
  if (kind === 'column') return table && names(kind) ? [NOTE, ...Object.keys(rolesOf(table))] : [];
  if (kind === 'unit') return names(kind) ? [...DURATION_UNITS, 'percent'] : [];
  if (kind === 'gap') return names(kind) ? undefined : [];
  if (kind === 'date_order' || kind === 'decimal_mark') return Object.keys(SPELLING_QUESTIONS[kind].answers);
  const lists: Partial<Record<string, readonly string[]>> = {
    table: [...TABLE_NAMES, NONE],
    headings: [NONE, ...grid.cells.slice(0, 100).map((_, at) => String(at + 1))],
    hidden: ['yes', 'no'],
    join: [NONE, ...headings.map(nameKey)],
    names: ['number'],
    clock: ['minutes', 'times'],
    measure: Object.keys(MEASURES),
  };
  return lists[kind];
}

function answerFault(answer: string, parts: readonly Part[]): Fault[] {
  const { sheet, key, value } = parsed(answer);
  const lists = parts.filter(({ grid }) => isFor(grid, sheet)).map((part) => allowed(part, key));
  if (lists.some((list) => list?.includes(value) ?? true)) return [];
  const values = [...new Set(lists.flatMap((list) => list ?? []))];
  const [problem, remedy] =
    lists.length === 0
      ? [
          `There is no sheet called ${quoted(sheet ?? '')}.`,
          `Name ${formatList(
            parts.map(({ grid }) => quoted(grid.title)),
            'or',
            20,
          )}.`,
        ]
      : values.length === 0
        ? [`No sheet that is read has the heading in ${quoted(answer)}.`, 'Write it as the file does.']
        : [`${quoted(value)} does not answer ${quoted(key)}.`, `Write ${formatList(values, 'or', 80)}.`];
  return [{ table: '--answer', problem, remedy }];
}

export function asFault({ grid }: Part, { key, text, answers, example }: Question): Fault {
  const options = [
    ...(example === undefined ? [] : [`${example} (or your own)`]),
    ...Object.entries(answers).map(([value, label]) => (nameKey(label) === value ? value : `${value} (${label})`)),
  ];
  return { table: grid.title, problem: text, remedy: `Add --answer "${grid.title}/${key}=…" with ${formatList(options, 'or', 20)}.` };
}

/** Stops with every open question, and says how to answer each. With none open, it stops at any fault. */
export function expectAnswered(parts: readonly PartOutcome[], answers: readonly string[]): void {
  const wrong = answers.flatMap((answer) =>
    answerFault(
      answer,
      parts.map(({ part }) => part),
    ),
  );
  const open = parts.flatMap(({ part, questions, missing, lines }) => [
    ...questions.map((question) => asFault(part, question)),
    ...(lines.length > 0 ? missing : []).map((column) => ({
      table: part.grid.title,
      problem: `This looks like ${part.table}, but which column holds ${column}?`,
      remedy: `Add --answer "${part.grid.title}/column HEADING=${column}", or leave it out with --answer "${part.grid.title}/table=none".`,
    })),
  ]);
  const faults = [wrong, open, parts.flatMap((part) => part.faults)].find((list) => list.length > 0);
  if (faults) throw new InputError(faults);
}

function whyUnread({ grid, choices }: Part): string {
  const title = quoted(grid.title);
  if (grid.hidden && !('table' in choices))
    return `${title} is a hidden sheet, so it is not read. To read it, add --answer "${grid.title}/hidden=yes".`;
  const meant = declaredTable(grid.title) ? undefined : nearestName(grid.title, TABLE_NAMES);
  const why = declaredTable(grid.title) ? `${title} is not read.` : `${title} is not the name of a table, so it is not read.`;
  return `${why} ${meant ? `Name it ${meant} if you meant that.` : `If it holds one, say which with --answer "${grid.title}/table=…".`}`;
}

/** Whatever is not read under its own name, such as “Rota” as shifts and “Mins” as duration, and then the part's warnings. */
export function noticesOf({ part, warnings }: PartOutcome): string[] {
  const { table, grid, layout, headings, join } = part;
  if (!table) return grid.cells.every(isBlank) ? [] : [whyUnread(part)];
  const renamed = headings.flatMap((heading, at) => {
    const role = layout.columns[at];
    return role === undefined || columnHeaded(TABLES[table], heading) === role ? [] : [{ role, heading: quoted(heading) }];
  });
  const columns = [...Map.groupBy(renamed, ({ role }) => role)].map(
    ([role, named]) =>
      `${formatList(
        named.map(({ heading }) => heading),
        'and',
        3,
      )} as ${role}`,
  );
  const how = join === undefined ? `is read as ${table}` : `fills in the ${table} of the same ${quoted(headings[join])}`;
  const guessed = `${quoted(grid.title)} ${how}${columns.length > 0 ? `, with ${columns.join('; ')}` : ''}.`;
  return [...(columns.length > 0 || declaredTable(grid.title) !== table ? [guessed] : []), ...warnings.map(describeFault)];
}
