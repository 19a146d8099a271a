/**
 * A folder, a workbook or a program may use a rule's heading for something else, as format 1 allowed. So what does not read as
 * a rule is set aside as a note, with a warning, and is no fault.
 */
import { quoted } from '../cells/cell.ts';
import type { Fault, Findings } from '../faults.ts';
import { formatCount } from '../format.ts';
import { isPastLimit } from '../limits.ts';
import { nameKey } from '../names.ts';
import { splitRepeatName } from '../repeats.ts';
import { cellOf, filledRows, isNote, type Sheet, type Sheets } from '../sheets.ts';
import { TABLE_NAMES, type TableDeclaration, type TableName, TABLES } from '../tables.ts';
import { noteHeading } from './rows.ts';

interface RuleColumn {
  readonly table: TableName;
  readonly column: string;
}

interface Settled {
  readonly sheets: Sheets;
  readonly notices: Fault[];
}

/** Setting one thing aside can bring out a fault in another. */
const MOST_ROUNDS = 4;

function filledCells(sheet: Sheet | undefined, column: string): number {
  const at = sheet?.columns.indexOf(column) ?? -1;
  return sheet && at >= 0 ? sheet.rows.reduce((count, row) => count + (row[at]?.trim() ? 1 : 0), 0) : 0;
}

function ruleColumnsIn(sheets: Sheets): RuleColumn[] {
  return TABLE_NAMES.flatMap((table) => {
    const [sheet, { columns }]: [Sheet | undefined, TableDeclaration] = [sheets[table], TABLES[table]];
    const present = [...new Set(sheet?.columns)].filter((column) => sheet && !isNote(table, sheet, column) && columns[column].rule);
    return present.map((column) => ({ table, column }));
  });
}

function asNotes(sheets: Sheets, columns: readonly RuleColumn[]): Sheets {
  return columns.reduce((all, { table, column }) => {
    const sheet = all[table];
    return sheet ? { ...all, [table]: { ...sheet, notes: [...(sheet.notes ?? []), column] } } : all;
  }, sheets);
}

/** The other cells of the column stay rules. */
function withCellsMoved(sheet: Sheet, column: string, faults: readonly Fault[]): Sheet {
  const [moved, from] = [new Set(faults.map(({ index }) => index)), sheet.columns.indexOf(column)];
  const rows = sheet.rows.map((row, index) => {
    const cells = sheet.columns.map((_, at) => row[at] ?? '');
    return moved.has(index) ? [...cells.with(from, ''), row[from]] : cells;
  });
  return { ...sheet, columns: [...sheet.columns, noteHeading(column)], rows };
}

function columnNotice(fault: Fault, others: number): Fault {
  const more = others > 0 ? ` ${formatCount(others, 'more row has', 'more rows have')} such a fault.` : '';
  return { ...fault, problem: `${fault.problem}${more} So the whole column is kept as a note, and plans do not obey it.` };
}

/** A table of links names jobs. A table of resources has limits, or nothing but names. */
function holdsRules(sheets: Sheets, table: 'links' | 'resources'): boolean {
  const { jobs, [table]: sheet } = sheets;
  if (!sheet || !jobs) return false;
  const has = (column: string): boolean => sheet.columns.includes(column);
  if (table === 'resources') return has('name') && (has('at_once') || has('per_day') || sheet.columns.length === 1);
  const names = new Set(jobs.rows.map((row) => nameKey(cellOf(jobs, row, 'name'))));
  return has('first') && has('then') && sheet.rows.some((row) => names.has(nameKey(cellOf(sheet, row, 'first'))));
}

/** A table of what has happened names the project's own jobs or workers. */
function holdsFacts(sheets: Sheets, table: 'away' | 'actuals'): boolean {
  const cellsOf = (sheet: Sheet | undefined, column: string): string[] =>
    sheet?.rows.map((row) => nameKey(splitRepeatName(cellOf(sheet, row, column)).name)) ?? [];
  const [own, needed] = table === 'away' ? ['subject', ['from']] : ['job', ['start', 'end', 'missed']];
  const names = new Set([...cellsOf(sheets.jobs, 'name'), ...cellsOf(sheets.shifts, 'worker')]);
  const hasTimes = needed.some((column) => sheets[table]?.columns.includes(column));
  return (
    hasTimes &&
    (table === 'away' ? sheets.away?.columns.includes(own) === true : cellsOf(sheets.actuals, own).some((name) => names.has(name)))
  );
}

/** Sets aside the cells, columns and tables of rules in which these faults lie. */
function setAside(before: Sheets, faults: readonly Fault[]): Settled {
  let sheets = before;
  const notices: Fault[] = [];
  for (const table of ['links', 'resources'] as const) {
    const fault = faults.find((found) => found.table === table);
    if (!fault || holdsRules(before, table)) continue;
    sheets = { ...sheets, [table]: { columns: [], rows: [] } };
    notices.push({ ...fault, problem: `${fault.problem} So this is not taken for a table of ${table}, and is not read.` });
  }
  for (const table of ['away', 'actuals'] as const) {
    const fault = faults.find((found) => found.table === table);
    if (!fault || holdsFacts(before, table)) continue;
    sheets = { ...sheets, [table]: { columns: [], rows: [] } };
    notices.push({ ...fault, problem: `${fault.problem} So this is not taken for the table ${table}, and is not read.` });
  }
  for (const { table, column } of ruleColumnsIn(before)) {
    const own = faults.filter((fault) => fault.table === table && fault.column === column);
    const sheet = sheets[table];
    if (own.length === 0 || !sheet) continue;
    // Beside a true table of resources, a name that it lacks is a slip.
    if (column === 'resources' && filledRows(before.resources) > 0 && holdsRules(before, 'resources')) continue;
    const mostlyRules = own.every(({ index }) => index !== undefined) && 2 * own.length < filledCells(sheet, column);
    if (mostlyRules) {
      sheets = { ...sheets, [table]: withCellsMoved(sheet, column, own) };
      for (const fault of own)
        notices.push({ ...fault, problem: `${fault.problem} So this cell is kept as a note, and plans do not obey it.` });
    } else {
      sheets = asNotes(sheets, [{ table, column }]);
      notices.push(columnNotice(own[0], own.length - 1));
    }
  }
  return { sheets, notices };
}

/** A rule's column can be readable and still upset others, as `by` does where it leaves no trip by car. */
function upsettingColumns(sheets: Sheets, read: (sheets: Sheets) => Findings): RuleColumn[] {
  const all = ruleColumnsIn(sheets).filter(({ table, column }) => column !== 'resources' && filledCells(sheets[table], column) > 0);
  const pass = (notes: readonly RuleColumn[]): boolean => read(asNotes(sheets, notes)).faults.length === 0;
  if (all.length === 0 || !pass(all)) return [];
  return all.reduce((notes, column) => {
    const fewer = notes.filter((other) => other !== column);
    return fewer.length > 0 && pass(fewer) ? fewer : notes;
  }, all);
}

export function settleNotes<Found extends Findings>(
  written: Sheets,
  read: (sheets: Sheets) => Found,
): Settled & { readonly findings: Found } {
  let [sheets, findings, notices] = [written, read(written), [] as Fault[]];
  if (findings.faults.some(isPastLimit)) return { sheets, notices, findings };
  for (let round = 0; round < MOST_ROUNDS && findings.faults.length > 0; round++) {
    const aside = setAside(sheets, findings.faults);
    if (aside.notices.length === 0) break;
    [sheets, findings, notices] = [aside.sheets, read(aside.sheets), notices.concat(aside.notices)];
  }
  const fault = findings.faults.at(0);
  const upsetting = fault && fault.table !== 'links' ? upsettingColumns(sheets, read) : [];
  if (!fault || upsetting.length === 0) return { sheets, notices, findings };
  for (const { table, column } of upsetting) {
    const problem = `Read as a rule, ${quoted(column)} leads to a fault in ${fault.table}: ${fault.problem}`;
    notices.push(columnNotice({ table, column, problem, remedy: fault.remedy }, 0));
  }
  sheets = asNotes(sheets, upsetting);
  return { sheets, notices, findings: read(sheets) };
}
