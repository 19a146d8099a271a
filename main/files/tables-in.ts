import { readdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { SpellingChoices } from '../../model/cells/spelling.ts';
import { describeFault, type Fault, InputError, refuse } from '../../model/faults.ts';
import { formatList } from '../../model/format.ts';
import { NONE } from '../../model/import/choices.ts';
import type { Encoding } from '../../model/import/encodings.ts';
import { type Grid, knownHeadings, missingColumns, plainLayout, sheetFromGrid } from '../../model/import/grid.ts';
import { guessLayout, isOwnForm } from '../../model/import/guess.ts';
import { type Mapping, recall, remember } from '../../model/import/mapping.ts';
import { keysBrought, type KnownSource } from '../../model/import/outcome.ts';
import { readSources } from '../../model/import/read.ts';
import { unfilled } from '../../model/import/roles.ts';
import { SPELLING_QUESTIONS } from '../../model/import/settle.ts';
import { expectWithinLimits } from '../../model/limits.ts';
import { nearestName } from '../../model/names.ts';
import { declaredTable, isBlank, type Sheet, type Sheets } from '../../model/sheets.ts';
import { TABLE_NAMES, type TableName, TABLES } from '../../model/tables.ts';
import type { TableDeclaration } from '../../model/table-declaration.ts';
import { choicesFor, expectAnswered, noticesOf } from './answers.ts';
import { type NamedBytes, onDisk, readBytes } from './disk.ts';
import { gridsIn, TEXT_ENDINGS, WORKBOOK_ENDINGS } from './grids.ts';
import { holdsRules, readLeniently, sheetsIn } from './unasked.ts';

export interface ReadingOptions {
  readonly encoding?: Encoding;
  /** Further files, which are read whatever they are called. */
  readonly extra?: readonly NamedBytes[];
  /** As she gave them with --answer. */
  readonly answers?: readonly string[];
  readonly mapping?: Mapping;
  readonly settings?: SpellingChoices;
}

export interface TablesRead {
  readonly sheets: Sheets;
  /** What was guessed, passed over or empty. */
  readonly notices: readonly string[];
  /** Those of the notices that say that something which may be a rule is not read. */
  readonly unobeyed?: readonly string[];
  /** How the files were read. */
  readonly mapping?: () => Mapping;
}

export function printNotice(notice: string): void {
  console.error(`Note: ${notice}`);
}

/** The first of the sheets that look most like the table. */
function likeliest(grids: readonly Grid[], table: TableDeclaration): Grid {
  const known = grids.map((grid) => knownHeadings(plainLayout(grid, table)));
  return grids[known.indexOf(Math.max(...known))];
}

/** In jobs.xlsx the table may be on a sheet of any name. */
function titledByFile(file: NamedBytes, grids: readonly Grid[]): readonly Grid[] {
  const table = declaredTable(parse(file.name).name);
  if (!table || grids.some(({ title }) => declaredTable(title))) return grids;
  const holder = likeliest(grids, TABLES[table]);
  return grids.map((grid) => (grid === holder ? { ...grid, title: table } : grid));
}

/** Beside shifts and jobs in our own headings, other sheets are not read. Nor is one that only happens to be called links, say. */
function isLeftAlone(grid: Grid, grids: readonly Grid[]): boolean {
  const hasOwn = (table: TableName): boolean =>
    grids.some(
      (other) => !other.hidden && declaredTable(other.title) === table && isOwnForm(other, table, plainLayout(other, TABLES[table]).top),
    );
  const table = declaredTable(grid.title);
  if (!table) return hasOwn('shifts') && hasOwn('jobs');
  const layout = holdsRules(grid.title) ? guessLayout(grid, table) : undefined;
  const isRagged = (): boolean => sheetFromGrid(grid, TABLES[table], layout).faults.length > 0;
  return (
    layout !== undefined &&
    (unfilled(table, layout.columns).length > 0 ||
      (table === 'resources' && !layout.columns.includes('name')) ||
      (knownHeadings(layout) < 2 && isRagged()))
  );
}

/** The sheets of these files, each with what the mapping and her answers say of it. */
export async function sourcesIn(
  files: readonly NamedBytes[],
  options: ReadingOptions,
): Promise<{ sources: KnownSource[]; notices: string[]; unobeyed: string[] }> {
  const { encoding, extra = [], mapping = [], answers = [], settings = {} } = options;
  const found: { grid: Grid; file: NamedBytes }[] = [];
  const [notices, unobeyed]: string[][] = [[], []];
  const faults: Fault[] = [];
  for (const file of [...files, ...extra]) {
    try {
      const { grids, notice } = await gridsIn(file, encoding, true).catch((error: unknown) => {
        // A sheet of rules that is too long must not take the workbook's other sheets with it.
        const inRules = error instanceof InputError && error.faults.every(({ table }) => holdsRules(table));
        if (inRules && !holdsRules(parse(file.name).name)) return gridsIn(file, encoding);
        throw error;
      });
      if (notice) notices.push(notice);
      found.push(...titledByFile(file, grids).map((grid) => ({ grid, file })));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (holdsRules(parse(file.name).name)) unobeyed.push(`${file.name} is not read. ${error.message}`);
      else faults.push(...error.faults);
    }
  }
  const grids = found.flatMap(({ grid, file }) => (extra.includes(file) ? [] : [grid]));
  const titled = grids.flatMap((grid) => (grid.hidden || isLeftAlone(grid, grids) ? [] : (declaredTable(grid.title) ?? [])));
  for (const table of new Set(titled.filter((name, at) => titled.indexOf(name) < at && !holdsRules(name))))
    faults.push({ table, problem: 'Two files or sheets hold this table.', remedy: 'Keep one of them.' });
  if (faults.length > 0) throw new InputError(faults);

  const spelling = {
    ...(settings.dateOrder && { date_order: settings.dateOrder }),
    ...(settings.decimalMark && { decimal_mark: settings.decimalMark }),
  };
  const sources = found.map(({ grid, file }) => {
    const recalled = recall(mapping, grid);
    const unasked = !extra.includes(file) && isLeftAlone(grid, grids) && { table: NONE };
    const choices = { ...unasked, ...recalled?.choices, ...spelling, ...choicesFor(grid, answers) };
    return { grid: { ...grid, title: declaredTable(grid.title) ?? grid.title }, file: file.name, choices, known: recalled?.known };
  });
  return { sources, notices: [...notices, ...unobeyed], unobeyed };
}

/** A project's tables. Without `options` there is nobody to tell of a guess, so the files must bear our own names and headings. */
export async function tablesIn(files: readonly NamedBytes[], options?: ReadingOptions): Promise<TablesRead> {
  const { sources, notices, unobeyed } = await sourcesIn(files, options ?? {});
  const surroundings = { settings: options?.settings };
  // Once she answers questions or names files, she is there to settle whatever else comes up.
  const isGuided = (options?.answers?.length ?? 0) + (options?.extra?.length ?? 0) > 0;
  const { read, notices: unread } = isGuided
    ? { read: readSources(sources, surroundings), notices: [] }
    : readLeniently(sources, surroundings);
  notices.push(...unread);
  const parts = read.readings.map((reading, at) => ({ ...reading, missing: read.missing[at] }));
  const foreign = options
    ? undefined
    : parts.find(({ part, lines, missing }) => !part.own && lines.length > 0 && (missing.length === 0 || !declaredTable(part.grid.title)));
  if (foreign)
    refuse(
      foreign.part.file,
      'This is not laid out as Headroom’s own tables are.',
      'Choose Import, or drop it on the window, to see how it is read.',
    );
  const veiled = options
    ? undefined
    : parts.find(
        ({ part: { grid } }) =>
          declaredTable(grid.title) &&
          grid.cells.some((row, at) => !isBlank(row) && (grid.hidden === true || grid.hiddenRows?.includes(at))),
      );
  if (veiled)
    refuse(
      veiled.part.file,
      'This workbook has hidden rows or sheets.',
      'Choose Import, or drop it on the window, to say whether they count.',
    );
  // Validation names the setting that settles a date or a number, and the headings that a named table lacks.
  expectAnswered(
    parts.map((part) => ({
      ...part,
      questions: part.questions.filter(({ key }) => !(key in SPELLING_QUESTIONS) || !declaredTable(part.part.grid.title)),
      missing: declaredTable(part.part.grid.title) ? [] : part.missing,
    })),
    options?.answers ?? [],
  );
  const sheets = sheetsIn(read);
  expectWithinLimits(sheets);
  for (const { part, lines } of parts) {
    const alone = sources.filter(({ file }) => file === part.file).length === 1;
    if (part.table && lines.length === 0 && (alone || 'required' in TABLES[part.table]))
      notices.push(`The table ${part.table} has no rows.`);
  }
  const mapping = (): Mapping => [...keysBrought(read)].map(([{ part }, rows]) => remember(part, rows));
  unobeyed.push(...unread, ...parts.filter(({ part }) => !part.table && holdsRules(part.grid.title)).flatMap(noticesOf));
  return { sheets, notices: notices.concat(parts.flatMap(noticesOf)), unobeyed, mapping };
}

/** A folder's table files. Beside shifts and jobs, others are left alone, such as an exported plan, unless their name is nearly a table's. */
export function tableFilesIn(folder: string): NamedBytes[] {
  const files = onDisk(folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter((entry) => !entry.isDirectory() && !/^(~\$|\.)/.test(entry.name))
    .map(({ name }) => parse(name))
    .filter(({ ext }) => [...WORKBOOK_ENDINGS, ...TEXT_ENDINGS].includes(ext.toLowerCase()))
    .sort((a, b) => (a.base < b.base ? -1 : 1));
  const isProject = ['shifts', 'jobs'].every((table) => files.some(({ name }) => declaredTable(name) === table));
  return files
    .filter(
      ({ name, ext }) =>
        !isProject || (declaredTable(name) ?? (TEXT_ENDINGS.includes(ext.toLowerCase()) && nearestName(name, TABLE_NAMES))),
    )
    .map(({ base }) => readBytes(join(folder, base)));
}

/** A file that holds one table, such as readings or a plan. Of a workbook, the sheet with its headings. */
export async function singleTableIn(
  file: NamedBytes,
  table: TableDeclaration,
  tell: (notice: string) => void = printNotice,
): Promise<Sheet> {
  const { grids, notice } = await gridsIn(file);
  const grid = likeliest(grids, table);
  const layout = plainLayout(grid, table);
  const { sheet, faults, warnings } = sheetFromGrid({ ...grid, title: file.name }, table, layout);
  if (faults.length > 0) throw new InputError(faults);
  const missing = missingColumns(table, layout);
  if (sheet.rows.length === 0 && missing.length > 0)
    refuse(file.name, 'This file has no rows.', `Give it the headings ${formatList(missing)}, and a row for each job.`);
  for (const said of [notice, ...warnings.map(describeFault), sheet.rows.length === 0 && `${file.name} has no rows.`]) if (said) tell(said);
  return sheet;
}
