/**
 * An edit names rows by position, so it holds only for the tables that it was made to. A patch says the same by the rows' ids, and so
 * still reaches the right cells once an undo or another window has moved them.
 */
import { refuse } from '../faults.ts';
import { completeSheet, type Sheet, type Sheets } from '../sheets.ts';
import { applyEdit, type Edit, identified } from './edits.ts';
import { type TableName, TABLES } from '../tables.ts';
import { type Cells, withCell } from './rows.ts';

/** New text for cells, by their place among the patch's columns. */
type Written = readonly (readonly [column: number, text: string])[];

interface AddedRows {
  /** The row that they follow, or null at the top. If that is gone, they go to the end. */
  readonly after: string | null;
  readonly ids: readonly string[];
  readonly rows: readonly Cells[];
}

interface RowsPatch {
  readonly table: TableName;
  readonly columns: readonly string[];
  readonly removed: readonly string[];
  readonly changed: readonly { readonly id: string; readonly cells: Written }[];
  readonly added: readonly AddedRows[];
}

export type Patch = RowsPatch | Extract<Edit, { sheet: Sheet }>;

function differences(old: Cells, row: Cells): Written {
  const places = Array.from({ length: Math.max(old.length, row.length) }, (_, at) => at);
  return places.filter((at) => (old[at] ?? '') !== (row[at] ?? '')).map((at) => [at, row[at] ?? '']);
}

function rowsPatch(sheet: Sheet, { table, at, remove, rows, ids = [] }: Exclude<Edit, { sheet: Sheet }>): RowsPatch {
  const leaving = new Map(sheet.ids?.slice(at, at + remove).map((id, offset) => [id, at + offset]));
  const changed: RowsPatch['changed'][number][] = [];
  const added: { after: string | null; ids: string[]; rows: Cells[] }[] = [];
  let last = at - 1;
  for (const [offset, id] of ids.entries()) {
    const was = leaving.get(id) ?? -1;
    // A row that has moved up is removed and added again, under the same id.
    if (was > last) {
      last = was;
      leaving.delete(id);
      const cells = rows[offset] === sheet.rows[was] ? [] : differences(sheet.rows[was], rows[offset]);
      if (cells.length > 0) changed.push({ id, cells });
      continue;
    }
    const after = sheet.ids?.[last] ?? null;
    if (added.at(-1)?.after !== after) added.push({ after, ids: [], rows: [] });
    added[added.length - 1].ids.push(id);
    added[added.length - 1].rows.push(rows[offset]);
  }
  return { table, columns: sheet.columns, removed: [...leaving.keys()], changed, added };
}

/** What these edits, made to these tables, mean. */
export function patchesOf(sheets: Sheets, edits: readonly Edit[]): Patch[] {
  let before = sheets;
  return edits.map((given) => {
    const edit = identified(before, given);
    const patch = 'sheet' in edit ? edit : rowsPatch(completeSheet(edit.table, before[edit.table]), edit);
    before = applyEdit(before, edit);
    return patch;
  });
}

function refuseGone(table: TableName, what: string): never {
  return refuse(
    TABLES[table].label,
    `The ${what} that you changed is no longer there, so the change was not made.`,
    'Bring it back, then make the change again.',
  );
}

function rowsEdit({ columns, rows, ids = [] }: Sheet, patch: RowsPatch): Edit {
  const { table } = patch;
  const placeOf = patch.columns.map((name, at) => (columns[at] === name ? at : columns.indexOf(name)));
  const inPlace = placeOf.every((place, at) => place === at);
  const write = (row: Cells, cells: Written): Cells =>
    cells.reduce((next, [at, text]) => (placeOf[at] < 0 ? refuseGone(table, 'column') : withCell(next, placeOf[at] ?? at, text)), row);

  // A row that is added while it is there already is replaced, so a patch that is applied twice adds nothing twice.
  const leaving = new Set([...patch.removed, ...patch.added.flatMap((run) => run.ids)]);
  const changes = new Map(patch.changed.map(({ id, cells }) => [id, cells]));
  const runs = new Map(patch.added.map((run) => [run.after, run]));
  const isReached = (id: string): boolean => leaving.has(id) || changes.has(id) || runs.has(id);
  const homeless = patch.added.filter(({ after }) => after !== null && !ids.includes(after));
  const first = ids.findIndex(isReached);
  const at = runs.has(null) ? 0 : first < 0 ? ids.length : first;
  const end = homeless.length > 0 ? ids.length : Math.max(at, ids.findLastIndex(isReached) + 1);

  const edit = { table, at, remove: end - at, rows: [] as Cells[], ids: [] as string[] };
  function put(id: string, row: Cells): void {
    edit.ids.push(id);
    edit.rows.push(row);
  }
  const putRun = (run: AddedRows | undefined): void =>
    run?.rows.forEach((row, offset) => put(run.ids[offset], inPlace ? row : write([], differences([], row))));
  putRun(runs.get(null));
  for (let place = at; place < end; place++) {
    const id = ids[place];
    if (!leaving.has(id)) put(id, write(rows[place], changes.get(id) ?? []));
    changes.delete(id);
    putRun(runs.get(id));
  }
  homeless.forEach(putRun);
  return changes.size > 0 ? refuseGone(table, 'row') : edit;
}

/** The edits that the patches come to in these tables, and the tables after them. Refuses a change to a row or column that is gone. */
export function applyPatches(before: Sheets, patches: readonly Patch[]): { edits: Edit[]; sheets: Sheets } {
  let sheets = before;
  const edits = patches.map((patch) => {
    const edit = 'sheet' in patch ? patch : rowsEdit(completeSheet(patch.table, sheets[patch.table]), patch);
    sheets = applyEdit(sheets, edit);
    return edit;
  });
  return { edits, sheets };
}
