/**
 * A folder, a workbook or a program may use a rule's heading for something else, as format 1 allowed. So what does not read as
 * a rule is set aside as a note, with a warning, and is no fault.
 */
import { quoted } from '../cells/cell.ts';
import type { Fault, Findings } from '../faults.ts';
import { formatCount } from '../format.ts';
import { isPastLimit } from '../limits.ts';
import { filledRows, isNote, type Sheet, type Sheets } from '../sheets.ts';
import { TABLE_NAMES, type TableName, TABLES } from '../tables.ts';
import type { TableDeclaration } from '../table-declaration.ts';
import { noteHeading } from './rows.ts';

/** A column of rules or, without one, a whole table of them. */
interface Rules {
  readonly table: TableName;
  readonly column?: string;
}

interface Settled {
  readonly sheets: Sheets;
  readonly notices: Fault[];
}

/** Setting one thing aside can bring out a fault in another. */
const MOST_ROUNDS = 4;
const MOST_NOTICES = 10;

function filledCells(sheet: Sheet | undefined, column: string): number {
  const at = sheet?.columns.indexOf(column) ?? -1;
  return sheet && at >= 0 ? sheet.rows.reduce((count, row) => count + (row[at]?.trim() ? 1 : 0), 0) : 0;
}

function rulesIn(sheets: Sheets): Rules[] {
  return TABLE_NAMES.flatMap((table): Rules[] => {
    const [sheet, { columns, rule }]: [Sheet | undefined, TableDeclaration] = [sheets[table], TABLES[table]];
    if (!sheet || rule) return filledRows(sheet) > 0 ? [{ table }] : [];
    const present = [...new Set(sheet.columns)].filter((column) => !isNote(table, sheet, column) && columns[column].rule);
    return present.map((column) => ({ table, column }));
  });
}

function asNotes(sheets: Sheets, rules: readonly Rules[]): Sheets {
  return rules.reduce((all, { table, column }) => {
    const sheet = all[table] as Sheet;
    return { ...all, [table]: column === undefined ? { columns: [], rows: [] } : { ...sheet, notes: [...(sheet.notes ?? []), column] } };
  }, sheets);
}

/** In the rows of these faults, the cells of these columns go under headings for notes. The other rows stay rules. */
function withCellsMoved(sheet: Sheet, columns: readonly string[], faults: readonly Fault[]): Sheet {
  const [moved, places] = [new Set(faults.map(({ index }) => index)), columns.map((column) => sheet.columns.indexOf(column))];
  const rows = sheet.rows.map((row, index) => {
    const cells = sheet.columns.map((_, at) => row[at] ?? '');
    return moved.has(index) ? [...cells.map((cell, at) => (places.includes(at) ? '' : cell)), ...places.map((at) => cells[at])] : cells;
  });
  return { ...sheet, columns: [...sheet.columns, ...columns.map(noteHeading)], rows };
}

const alsoIn = (others: number): string => (others > 0 ? ` ${formatCount(others, 'more row has', 'more rows have')} such a fault.` : '');

function wholeNotice({ column }: Rules, fault: Fault, others = 0): Fault {
  const fate = column === undefined ? 'this table is not read' : 'the whole column is kept as a note';
  return { ...fault, problem: `${fault.problem}${alsoIn(others)} So ${fate}, and plans do not obey it.` };
}

function partNotices({ column }: Rules, faults: readonly Fault[]): Fault[] {
  return faults.slice(0, MOST_NOTICES).map((fault, at) => {
    const more = alsoIn(at === MOST_NOTICES - 1 ? faults.length - MOST_NOTICES : 0);
    const part = column === undefined ? 'row' : 'cell';
    return { ...fault, problem: `${fault.problem} So this ${part} is kept as a note, and plans do not obey it.${more}` };
  });
}

/** Whether these faults are slips among true rules, and no sign that the heading means something else. */
function areSlips(sheets: Sheets, { table, column }: Rules, faults: readonly Fault[]): boolean {
  if (faults.some((fault) => fault.index === undefined || isPastLimit(fault))) return false;
  if (column === undefined || (column === 'resources' && filledRows(sheets.resources) > 0)) return true;
  return 2 * faults.length < filledCells(sheets[table], column);
}

/** Sets aside the cells, rows, columns and tables of rules in which these faults lie. */
function setAside(before: Sheets, faults: readonly Fault[]): Settled {
  let sheets = before;
  const notices: Fault[] = [];
  for (const rules of rulesIn(before)) {
    const { table, column } = rules;
    const own = faults.filter((fault) => fault.table === table && (column === undefined || fault.column === column));
    if (own.length === 0) continue;
    if (areSlips(before, rules, own)) {
      const sheet = sheets[table] as Sheet;
      const columns = column === undefined ? sheet.columns.filter((heading) => !isNote(table, sheet, heading)) : [column];
      sheets = { ...sheets, [table]: withCellsMoved(sheet, columns, own) };
      notices.push(...partNotices(rules, own));
    } else {
      sheets = asNotes(sheets, [rules]);
      notices.push(wholeNotice(rules, own.find(isPastLimit) ?? own[0], own.length - 1));
    }
  }
  return { sheets, notices };
}

/** As few of these as will pass, where all of them do. */
export function fewestOf<Item>(all: readonly Item[], pass: (some: readonly Item[]) => boolean): readonly Item[] {
  if (all.length === 0 || !pass(all)) return [];
  return all.reduce((some, item) => {
    const fewer = some.filter((other) => other !== item);
    return fewer.length > 0 && pass(fewer) ? fewer : some;
  }, all);
}

/** Rules can be readable and still upset others, as `by` does where it leaves no trip by car. */
function upsettingRules(sheets: Sheets, read: (sheets: Sheets) => Findings): readonly Rules[] {
  const all = rulesIn(sheets).filter(({ table, column }) => column === undefined || filledCells(sheets[table], column) > 0);
  return fewestOf(all, (notes) => read(asNotes(sheets, notes)).faults.length === 0);
}

export function settleNotes<Found extends Findings>(
  written: Sheets,
  read: (sheets: Sheets) => Found,
): Settled & { readonly findings: Found } {
  let [sheets, findings, notices] = [written, read(written), [] as Fault[]];
  for (let round = 0; round < MOST_ROUNDS && findings.faults.length > 0; round++) {
    const aside = setAside(sheets, findings.faults);
    if (aside.notices.length === 0) break;
    [sheets, findings, notices] = [aside.sheets, read(aside.sheets), notices.concat(aside.notices)];
  }
  const fault = findings.faults.at(0);
  const upsetting = fault ? upsettingRules(sheets, read) : [];
  if (!fault || upsetting.length === 0) return { sheets, notices, findings };
  for (const rules of upsetting) {
    const problem = `Read as a rule, ${quoted(rules.column ?? rules.table)} leads to a fault in ${fault.table}: ${fault.problem}`;
    notices.push(wholeNotice(rules, { ...rules, problem, remedy: fault.remedy }));
  }
  sheets = asNotes(sheets, upsetting);
  return { sheets, notices, findings: read(sheets) };
}
