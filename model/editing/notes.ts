/** Columns that were the planner's notes before a rule came to bear their name. */
import { cellOf, declaredColumn, type Sheet } from '../sheets.ts';
import type { Edit } from './edits.ts';
import { type TableName, TABLES } from '../tables.ts';

export interface PossibleRule {
  /** The note's heading. */
  readonly note: string;
  readonly rule: string;
}

/** A note is offered only where that loses nothing: the rule has no column of its own, or an empty one. */
export function possibleRules(table: TableName, sheet: Sheet): PossibleRule[] {
  const isFilled = (column: string): boolean => sheet.rows.some((row) => cellOf(sheet, row, column).trim() !== '');
  return (sheet.notes ?? []).flatMap((note) => {
    const rule = declaredColumn(TABLES[table], note);
    return rule !== undefined && (rule === note || !isFilled(rule)) ? [{ note, rule }] : [];
  });
}

export function ruleEdit(table: TableName, sheet: Sheet, { note, rule }: PossibleRule): Edit {
  const kept = [...sheet.columns.keys()].filter((at) => note === rule || sheet.columns[at] !== rule);
  const from = sheet.columns.indexOf(note);
  return {
    table,
    sheet: {
      ...sheet,
      columns: kept.map((at) => (at === from ? rule : sheet.columns[at])),
      rows: sheet.rows.map((row) => kept.map((at) => row[at] ?? '')),
      notes: sheet.notes?.filter((other) => other !== note && other !== rule) ?? [],
    },
  };
}
