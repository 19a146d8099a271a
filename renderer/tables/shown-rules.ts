/** Which rule columns a grid shows: her kind of team's, those that hold something, and those that she has added or used since the project was opened. */
import { useSyncExternalStore } from 'react';
import { isNote, type Sheet } from '../../model/sheets.ts';
import { type TableName, TABLES } from '../../model/tables.ts';
import type { TableDeclaration } from '../../model/table-declaration.ts';
import { shownFor, TEAM_MEMO } from '../../model/teams.ts';
import { current } from '../state/store.ts';

const kept = new Set<string>();
const listeners = new Set<() => void>();

const keyOf = (table: TableName, rule: string): string => JSON.stringify([current().project?.path, table, rule]);

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function showRule(table: TableName, rule: string): void {
  kept.add(keyOf(table, rule));
  for (const listener of listeners) listener();
}

/** The table's rules by name, each with its columns. */
export function rulesOf(table: TableName): Map<string, string[]> {
  const { columns }: TableDeclaration = TABLES[table];
  const ruled = Object.keys(columns).filter((column) => columns[column].rule);
  return Map.groupBy(ruled, (column) => columns[column].rule ?? '');
}

const used = new WeakMap<Sheet, readonly string[]>();

function rulesUsedIn(table: TableName, sheet: Sheet): readonly string[] {
  const isFilled = (column: string): boolean => {
    const at = sheet.columns.indexOf(column);
    return at >= 0 && !isNote(table, sheet, column) && sheet.rows.some((row) => row[at]);
  };
  const rules = used.get(sheet) ?? [...rulesOf(table)].filter(([, columns]) => columns.some(isFilled)).map(([rule]) => rule);
  used.set(sheet, rules);
  return rules;
}

/** The rules that are not shown, one to a line. A column does not vanish under her hands when she clears its last cell. */
export function useHiddenRules(table: TableName, sheet: Sheet): string {
  return useSyncExternalStore(subscribe, () => {
    for (const rule of rulesUsedIn(table, sheet)) kept.add(keyOf(table, rule));
    const teams = shownFor(current().project?.memos[TEAM_MEMO])[table] ?? [];
    const isShown = (rule: string, columns: string[]): boolean =>
      kept.has(keyOf(table, rule)) || columns.some((own) => teams.includes(own));
    return [...rulesOf(table)].flatMap(([rule, columns]) => (isShown(rule, columns) ? [] : [rule])).join('\n');
  });
}
