/** What an import would make of a project, worked out in full before anything is changed. */
import type { SpellingChoices } from '../cells/spelling.ts';
import type { Fault } from '../faults.ts';
import { limitFault } from '../limits.ts';
import { applyEdit, completeSheet, type Edit, settingEdit, settingText, type Sheet, type Sheets } from '../sheets.ts';
import { TABLE_NAMES, type TableName, TABLES } from '../tables.ts';
import { validate } from '../validate/project.ts';
import { readSettings } from '../validate/settings.ts';
import { type Grid, type Layout, sheetFromGrid } from './grid.ts';
import { addRows, numberRepeatedNames } from './merge.ts';
import { type Doubt, settleSpelling } from './settle.ts';

/** A file or sheet, and how the planner wants it read. Without a table it is passed over. */
export interface Part {
  readonly grid: Grid;
  readonly table?: TableName;
  readonly layout: Layout;
}

export interface ImportChoices extends SpellingChoices {
  /** Tables that come in take the place of those that are there. */
  readonly replace: boolean;
  readonly numberNames: boolean;
}

export interface PartOutcome {
  /** Its rows as they will be read, with their numbers in the file. */
  readonly sheet?: Sheet;
  /** Each `row` is a row of the file. */
  readonly faults: readonly Fault[];
  readonly warnings: readonly Fault[];
}

export interface ImportOutcome {
  /** Together, one undo step. */
  readonly edits: readonly Edit[];
  readonly parts: readonly PartOutcome[];
  readonly doubts: readonly Doubt[];
  /** Faults that the import would cause in rows that are there already. */
  readonly elsewhere: readonly Fault[];
  readonly repeatsNames: boolean;
  /** The limit that the project would be past. Nothing else is then checked, and it cannot be imported. */
  readonly tooLarge?: Fault;
}

/** Spelling comes from her answers, from settings among the files, or from each file itself: never from the project, whose rows may have come from elsewhere. */
function choicesFor(read: readonly { table?: TableName; sheet?: Sheet }[], choices: ImportChoices): SpellingChoices {
  const stated = readSettings(read.find(({ table }) => table === 'settings')?.sheet, { faults: [], warnings: [] });
  return { dateOrder: choices.dateOrder ?? stated.dateOrder, decimalMark: choices.decimalMark ?? stated.decimalMark };
}

export function importOutcome(present: Sheets, parts: readonly Part[], choices: ImportChoices): ImportOutcome {
  const read = parts.map(({ grid, table, layout }) =>
    table ? { table, ...sheetFromGrid(grid, TABLES[table], layout) } : { table, sheet: undefined, faults: [], warnings: [] },
  );
  const spelling = choicesFor(read, choices);
  const doubts: Doubt[] = [];
  const changed: Sheets = {};
  let repeatsNames = false;
  const placed = read.map((part) => {
    // An empty sheet, such as a template's, must not wipe a table.
    if (!part.table || part.sheet.rows.length === 0) return { ...part, first: Infinity };
    const { table } = part;
    const settled = settleSpelling(part.sheet, TABLES[table], spelling);
    doubts.push(...settled.doubts.filter((doubt) => !doubts.some(({ settledBy }) => settledBy === doubt.settledBy)));
    const merged = addRows(table, changed[table] ?? (choices.replace ? undefined : present[table]), settled.sheet);
    const first = merged.rows.length - settled.sheet.rows.length;
    const numbered = 'name' in TABLES[table].columns ? numberRepeatedNames(merged, first) : merged;
    repeatsNames ||= numbered.rows.some((row, at) => row !== merged.rows[at]);
    changed[table] = choices.numberNames ? numbered : merged;
    return { ...part, sheet: settled.sheet, first };
  });

  const edits = TABLE_NAMES.flatMap((table): Edit[] => (changed[table] ? [{ table, sheet: changed[table] }] : []));
  const before: Sheets = { shifts: completeSheet('shifts'), jobs: completeSheet('jobs'), ...present };
  // Without its zone, the project's times would change their meaning on another machine.
  const zone = settingText(before, 'time_zone');
  if (changed.settings && zone !== '' && settingText(changed, 'time_zone') === '') edits.push(settingEdit(changed, 'time_zone', zone));

  const imported = edits.reduce(applyEdit, before);
  const tooLarge = limitFault(imported);
  if (tooLarge) return { edits, parts: placed, doubts: [], repeatsNames: false, elsewhere: [], tooLarge };
  const after = validate(imported);
  const claimed = new Set<Fault>();
  const outcomes = placed.map(({ table, sheet, first, faults, warnings }): PartOutcome => {
    const own = (found: readonly Fault[]): Fault[] =>
      found.flatMap((fault) => {
        const row = fault.table === table && fault.index !== undefined ? sheet?.lines?.[fault.index - first] : undefined;
        if (row !== undefined) claimed.add(fault);
        // A doubt is asked about once, not listed for every cell.
        return row === undefined || (fault.settledBy && doubts.length > 0) ? [] : [{ ...fault, row }];
      });
    return { sheet, faults: [...faults, ...own(after.faults)], warnings: [...warnings, ...own(after.warnings)] };
  });
  const key = ({ table, column, problem }: Fault): string => `${table} ${column} ${problem}`;
  const known = new Set(validate(before).faults.map(key));
  return {
    edits,
    parts: outcomes,
    doubts,
    repeatsNames,
    elsewhere: after.faults.filter((fault) => !claimed.has(fault) && !known.has(key(fault))),
  };
}
