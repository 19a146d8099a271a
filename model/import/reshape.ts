/** Turns each part into rows of our tables. */
import type { Spelling } from '../cells/cell.ts';
import { type SpellingChoices, spellingOf } from '../cells/spelling.ts';
import { declaredTable, type Sheet } from '../sheets.ts';
import { type TableName, TABLES } from '../tables.ts';
import type { TableDeclaration } from '../table-declaration.ts';
import type { Arrangement } from './arrange.ts';
import type { Choices } from './choices.ts';
import { frameOf } from './columns.ts';
import type { Frame } from './frame.ts';
import { type Body, bodyOf, sheetFromGrid } from './grid.ts';
import { moveCells, reshapeJobs, splitOffSites } from './jobs.ts';
import { reshapeLogs } from './logs.ts';
import { type Draft, type Part, type Piece, remark, type Remarks } from './part.ts';
import { splitPositions } from './positions.ts';
import { rolesOf } from './roles.ts';
import { spellingQuestions, spellingWith } from './settle.ts';
import { isWeekdays } from './shapes.ts';
import { reshapeShifts } from './shifts.ts';
import { readTicks } from './ticks.ts';
import { reshapeTravel } from './travel.ts';
import { readSettings } from '../validate/settings.ts';

export interface Reading extends Remarks {
  readonly part: Part;
  /** The first is for the part's own table. */
  readonly pieces: Piece[];
  /** The rows of the file that are not hidden, blank or totals. */
  readonly lines: readonly number[];
}

const RESHAPERS: Partial<Record<TableName, (draft: Draft) => void>> = {
  workers: readTicks,
  shifts: reshapeShifts,
  jobs: reshapeJobs,
  sites: readTicks,
  travel: reshapeTravel,
  logs: reshapeLogs,
  resources: ({ frame, part, subjectName }) =>
    frame.find('name') ?? declaredTable(part.grid.title) ?? frame.fill('name', () => subjectName(part.grid.title)),
};

function spellingChosen(choices: Choices): SpellingChoices {
  return {
    dateOrder: (['day-month', 'month-day'] as const).find((order) => order === choices.date_order),
    decimalMark: (['point', 'comma'] as const).find((mark) => mark === choices.decimal_mark),
  };
}

export function statedSpelling(settings: Sheet | undefined): SpellingChoices {
  const { dateOrder, decimalMark } = readSettings(settings, { faults: [], warnings: [] });
  return { dateOrder, decimalMark };
}

function ownSpelling({ layout, grid }: Part, table: TableName, { rows }: Body, stated: SpellingChoices): Spelling {
  const declaration = { ...TABLES[table], columns: rolesOf(table) } as TableDeclaration;
  const sheet = {
    columns: layout.columns.map((column) => column ?? ''),
    rows: rows.map(({ row }) => row),
    semicolons: grid.separator === ';',
  };
  return spellingOf(declaration, sheet, stated);
}

/** Whatever was not worked into our columns stays, under its own heading. */
function finished(table: TableName, frame: Frame): Sheet {
  frame.columns = frame.columns.map((column) =>
    column.note || column.name in TABLES[table].columns ? column : { ...column, name: column.heading ?? column.name, note: true },
  );
  return frame.toSheet();
}

function reshape(draft: Draft): Piece[] {
  const { part, table, frame, spelling, implied } = draft;
  if ('days' in TABLES[table].columns) moveCells(frame, 'date', 'days', isWeekdays);
  splitPositions(frame);
  if (part.join === undefined) RESHAPERS[table]?.(draft);
  else for (const step of [readTicks, splitOffSites]) step(draft);
  const pieces: Piece[] = [
    { table, sheet: { ...finished(table, frame), semicolons: part.grid.separator === ';' }, spelling },
    ...implied.map((other) => ({ table: other.table, sheet: finished(other.table, other.frame), spelling, implied: true })),
  ];
  draft.questions.push(...pieces.flatMap((piece) => spellingQuestions(piece.sheet, TABLES[piece.table], spelling)));
  return pieces;
}

/**
 * How a sheet writes dates and numbers is told by a table of settings among the files, by its own cells, by her answer, or by the other
 * sheets of its workbook, in that order. It is never told by the project, whose rows may have come from elsewhere.
 */
export function readParts({ parts, subjectName }: Arrangement, today: number): Reading[] {
  const settings = parts.find(({ table }) => table === 'settings');
  const stated = statedSpelling(settings && sheetFromGrid(settings.grid, TABLES.settings, settings.layout).sheet);
  const opened = parts.map((part) => {
    const { grid, table, layout, choices } = part;
    const body = table && bodyOf(grid, layout.top, (at) => rolesOf(table)[layout.columns[at] ?? ''], choices.hidden === 'yes');
    return { part, table, body, own: table && body && ownSpelling(part, table, body, stated) };
  });
  return opened.map(({ part, table, body, own }): Reading => {
    if (!table || !body || !own) return { part, pieces: [], lines: [], faults: [], warnings: [], questions: [] };
    const { questions, warnings } = part.leftovers;
    const remarks = { faults: body.faults, warnings: [...body.warnings, ...warnings], questions: [...questions] };
    const orders = new Set(
      opened.flatMap((other) => (other.part.file === part.file && other.own?.dateOrder !== 'unclear' ? (other.own?.dateOrder ?? []) : [])),
    );
    const said = spellingChosen(part.choices);
    const spelling = spellingWith(own, { ...said, dateOrder: said.dateOrder ?? (orders.size === 1 ? [...orders][0] : undefined) });
    const frame = frameOf(part, table, body, remarks);
    const { lines } = frame;
    const pieces = reshape({ ...remarks, part, table, frame, spelling, implied: [], subjectName, today });

    const order = spelling.dateOrder === 'day-month' ? 'day' : 'month';
    const borrowed =
      !said.dateOrder &&
      spelling.dateOrder !== own.dateOrder &&
      spellingQuestions(pieces[0].sheet, TABLES[table], own).some(({ key }) => key === 'date_order');
    if (borrowed)
      remarks.warnings.push(
        remark(
          part,
          `Dates are read with the ${order} first, as on the workbook’s other sheets.`,
          'Write them as 2027-03-01 if that is wrong.',
        ),
      );
    if (said.dateOrder && said.dateOrder !== spelling.dateOrder)
      remarks.warnings.push(
        remark(part, `This sheet’s own dates have the ${order} first, and are read so.`, 'Correct them if that is a slip.'),
      );
    return {
      ...remarks,
      questions: [...new Map(remarks.questions.map((question) => [question.key, question])).values()],
      part,
      pieces,
      lines,
    };
  });
}
