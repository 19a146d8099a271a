/** The runs that are kept: a Markdown file for each suite, with the tables as they were printed. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { ReportRow } from '../suite.ts';

export interface KeptRun {
  readonly command: string;
  readonly commit: string;
  readonly machine: string;
  readonly rows: readonly ReportRow[];
}

/** The page works totals out afresh, as a suite's rows may come from several runs. */
const TOTAL = /^all \d+$|\bmean( of \d+)?$/;
/** A case is known by its first cell, or by this many. */
const NAMING_CELLS: Readonly<Record<string, number | undefined>> = { 'budgeted-knapsack': 2 };

export const tableLine = (cells: readonly (string | number)[]): string => `| ${cells.join(' | ')} |`;

export function tableHead(columns: readonly string[]): string {
  return `${tableLine(columns)}\n${tableLine(columns.map(() => '---'))}`;
}

function runIn(block: string): KeptRun {
  const [command, origin, heading, , ...lines] = block.split('\n').filter(Boolean);
  const [, commit, machine] = /^Commit (.+?), on (.+)$/.exec(origin) ?? [];
  const cellsOf = (line: string): string[] =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim());
  const columns = cellsOf(heading);
  return { command, commit, machine, rows: lines.map((line) => Object.fromEntries(cellsOf(line).map((cell, at) => [columns[at], cell]))) };
}

function textOf({ command, commit, machine, rows }: KeptRun): string {
  const table = [tableHead(Object.keys(rows[0])), ...rows.map((row) => tableLine(Object.values(row)))];
  return `## ${command}\n\nCommit ${commit}, on ${machine}\n\n${table.join('\n')}\n`;
}

export function keptSuites(folder: string): string[] {
  return readdirSync(folder).map((file) => parse(file).name);
}

export function keptRuns(folder: string, suite: string): KeptRun[] {
  const file = join(folder, `${suite}.md`);
  return existsSync(file) ? readFileSync(file, 'utf8').split(/^## /m).slice(1).map(runIn) : [];
}

/** A run of some cases replaces only those, and a whole run replaces all. */
export function keep(folder: string, suite: string, run: KeptRun, whole: boolean): void {
  const caseOf = (row: ReportRow): string =>
    Object.values(row)
      .slice(0, NAMING_CELLS[suite] ?? 1)
      .join();
  const rows = run.rows.filter((row) => !TOTAL.test(caseOf(row)));
  if (rows.length === 0) return;
  const renewed = new Set(rows.map(caseOf));
  const earlier = whole
    ? []
    : keptRuns(folder, suite).map((old) => ({ ...old, rows: old.rows.filter((row) => !renewed.has(caseOf(row))) }));
  const runs = [...earlier, { ...run, rows }].filter((kept) => kept.rows.length > 0);
  writeFileSync(join(folder, `${suite}.md`), runs.map(textOf).join('\n'));
}
