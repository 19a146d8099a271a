/** A part's cells, by role, with their units written in. Bare figures that could be in another unit bring a question. */
import { quoted } from '../cells/cell.ts';
import { formatNumber } from '../format.ts';
import { type TableName, TABLES } from '../tables.ts';
import { choiceKey } from './choices.ts';
import { type Column, Frame, joinedLists } from './frame.ts';
import { type Body, noteHeading, usedColumns } from './grid.ts';
import { NAME_PARTS } from './guess.ts';
import { type Part, remark, type Remarks } from './part.ts';
import { rolesOf } from './roles.ts';
import { clockText, readAs, words } from './shapes.ts';
import { durationUnit, isBareNumber, splitUnit, withUnit } from './units.ts';

/** By role, the greatest bare figure that is likelier to be hours than minutes. */
const MOST_HOURS: Partial<Record<string, number>> = { duration: 12, max_duration: 12, length: 24, min_rest: 24, 'workers.min_rest': 24 };
const MINUTES_PER_DAY = 1440;

function askAboutUnit(part: Part, { name, heading = '', cells }: Column, { questions, warnings }: Remarks, inMinutes: boolean): void {
  const filled = [...new Set(cells)].filter((cell) => cell.trim() !== '');
  const figures = filled.filter(isBareNumber).map((cell) => Number(cell.normalize('NFKC').replace(',', '.')));
  const [least, most] = [Math.min, Math.max].map((pick) => figures.reduce((a, b) => pick(a, b), figures[0]));
  const strange = /\(([^()]+)\)$/.exec(heading)?.[1];
  const small = figures.length === filled.length && most > 0 && most <= (MOST_HOURS[name] ?? 0) && !inMinutes;
  if (figures.length === 0 || (part.own && part.table !== 'jobs') || !(small || strange)) return;
  const text = `${quoted(heading)} holds ${least === most ? formatNumber(most) : `figures from ${formatNumber(least)} to ${formatNumber(most)}`}`;
  const inQuarters = figures.every((figure) => Number.isInteger(4 * figure));
  if (!part.own || (inQuarters && !figures.every(Number.isInteger))) {
    questions.push({
      key: choiceKey('unit', heading),
      text: `${text}. Are they minutes or hours?`,
      answers: { minutes: 'Minutes', hours: 'Hours' },
    });
  } else if (inQuarters && least < most) {
    warnings.push(remark(part, `${text}, which are read as minutes.`, `If they are hours, head the column ${quoted(`${heading} (h)`)}.`));
  }
}

/** Some programs write 07:00 as 420, which is also a way to write 04:20. */
function readMinutesOfDay(part: Part, columns: readonly Column[], { questions }: Remarks): void {
  const filled = [...new Set(columns.flatMap(({ cells }) => [...new Set(cells)]))].map((cell) => cell.trim()).filter(Boolean);
  const counts = filled.filter((cell) => /^(0|[1-9]\d{0,3})$/.test(cell)).map(Number);
  if (part.choices.clock === 'minutes') {
    for (const { cells } of columns)
      cells.forEach((cell, row) => /^\s*\d+\s*$/.test(cell) && (cells[row] = clockText(Number(cell) % MINUTES_PER_DAY)));
  }
  if (part.choices.clock === 'minutes' || part.choices.clock === 'times' || counts.length < filled.length) return;
  const odd = counts.find((count) => count > 24 && (readAs('time', String(count)) === undefined || (count % 100) % 15 !== 0));
  const noClock = counts.some((count) => readAs('time', String(count)) === undefined);
  if (odd === undefined || !counts.every((count) => count <= 2 * MINUTES_PER_DAY && (noClock || count % 15 === 0))) return;
  const asClock = clockText(60 * Math.floor(odd / 100) + (odd % 100));
  const answers = {
    minutes: `Minutes after midnight: ${clockText(odd % MINUTES_PER_DAY)}`,
    times: noClock ? 'A clock time' : `A clock time: ${asClock}`,
  };
  questions.push({ key: 'clock', text: `Times are written as bare figures. What is ${quoted(String(odd))}?`, answers });
}

/** Columns that share a role become one: a name in two columns, or a list in several. */
function combined(table: TableName, columns: readonly Column[]): Column[] {
  const roles = rolesOf(table);
  const rank = ({ heading = '' }: Column): number => NAME_PARTS.findIndex((part) => part.test(words(heading)));
  return columns.flatMap((column) => {
    const alike = column.note || roles[column.name]?.many ? [column] : columns.filter(({ name, note }) => name === column.name && !note);
    if (alike.length === 1 || alike[0] !== column) return alike.length === 1 ? alike : [];
    const cellsAt = (row: number): string[] => alike.toSorted((a, b) => rank(a) - rank(b)).flatMap(({ cells }) => cells[row].trim() || []);
    const join = (cells: string[]): string => (roles[column.name]?.kind === 'list' ? cells.reduce(joinedLists, '') : cells.join(' '));
    return [{ ...column, cells: column.cells.map((_, row) => join(cellsAt(row))) }];
  });
}

export function frameOf(part: Part, table: TableName, { rows, unitsRow }: Body, remarks: Remarks): Frame {
  const { grid, layout, headings, choices } = part;
  const roles = rolesOf(table);
  const unitless: Column[] = [];
  const columns = usedColumns(grid, layout.top).map((at): Column => {
    const [name, heading, written] = [layout.columns[at], headings[at], (grid.cells[layout.top]?.[at] ?? '').trim()];
    const kind = roles[name ?? '']?.kind;
    // A site's name, across the top of a square table, holds no unit.
    const stated = name === 'destination' ? splitUnit(headings[layout.columns.indexOf('from')] ?? '').unit : splitUnit(written).unit;
    const unit = (choices[choiceKey('unit', heading)] as string | undefined) ?? stated ?? unitsRow?.[at];
    const cells = rows.map(({ row }) => withUnit(row[at] ?? '', unit, kind));
    const column =
      name === undefined ? { name: noteHeading(TABLES[table], written, at), note: true, heading, cells } : { name, heading, cells };
    if (kind === 'duration' && name !== 'destination' && !durationUnit(unit) && !/:mm/i.test(unit ?? '')) unitless.push(column);
    return column;
  });
  const usual = columns.find(({ name, note }) => name === 'duration' && !note);
  const usualInMinutes = usual?.cells.every((cell) => cell.trim() === '' || isBareNumber(cell)) ?? true;
  const usualAsked = (): boolean => remarks.questions.some(({ key }) => key === choiceKey('unit', usual?.heading ?? ''));
  for (const column of unitless) askAboutUnit(part, column, remarks, column.name === 'max_duration' && usualInMinutes && !usualAsked());
  readMinutesOfDay(
    part,
    columns.filter(({ name, note }) => !note && roles[name]?.kind === 'time'),
    remarks,
  );
  return new Frame(
    rows.map(({ line }) => line),
    combined(table, columns),
  );
}
