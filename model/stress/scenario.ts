import { storiesIn } from '../editing/stories.ts';
import { nameKey } from '../names.ts';
import { formatChance } from '../risk/chances.ts';
import { cellOf, completeSheet, rowWith, type Sheets } from '../sheets.ts';
import type { Edit } from '../editing/edits.ts';
import type { Nearby } from './types.ts';

export const usualScenarioName = ({ offBy }: Nearby): string => `Estimates off by ${formatChance(offBy)}`;

/** With three decimals, an amount could be read as thousands. */
const written = (amount: number): string => String(amount).replace(/\.\d{3}$/, '$&0');

/** The edit that adds the nearby estimates to the scenarios table. A name that is taken gets a number. */
export function scenarioEdit(sheets: Sheets, nearby: Nearby, wanted: string = usualScenarioName(nearby)): { name: string; edit: Edit } {
  const sheet = completeSheet('scenarios', sheets.scenarios);
  const taken = new Set(storiesIn(sheet).map((story) => nameKey(story.name)));
  let name = wanted;
  for (let copy = 2; taken.has(nameKey(name)); copy++) name = `${wanted} (${copy})`;
  const rows = nearby.changes.map(({ job, change, to }) => rowWith(sheet, [], { scenario: name, subject: job, change, to: written(to) }));
  return { name, edit: { table: 'scenarios', at: sheet.rows.length, remove: 0, rows } };
}

/** The name of a scenario that holds just these estimates, if she has saved one. */
export function savedAs(sheets: Sheets, { changes }: Nearby): string | undefined {
  const sheet = completeSheet('scenarios', sheets.scenarios);
  const wanted = changes.map(({ job, change, to }) => [job, change, written(to)]).join('\n');
  const told = (rows: readonly number[]): string =>
    rows.map((at) => ['subject', 'change', 'to'].map((column) => cellOf(sheet, sheet.rows[at], column))).join('\n');
  return storiesIn(sheet).find(({ rows }) => told(rows) === wanted)?.name;
}
