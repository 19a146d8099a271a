import type { Command } from 'commander';
import { describeFault, type Fault, InputError, refuse } from '../../model/faults.ts';
import { changeSummary, rowChanges } from '../../model/import/changes.ts';
import { type Mapping, MAPPING_ATTACHMENT, mappingText, parseMapping, recall } from '../../model/import/mapping.ts';
import type { TableChange } from '../../model/import/merge.ts';
import { importOutcome } from '../../model/import/outcome.ts';
import { validate, withNotesSettled } from '../../model/validate/project.ts';
import { filesAt, openSource, openStore, projectFileOf, writeProjectFile } from '../api/sources.ts';
import { expectAnswered, noticesOf } from '../files/answers.ts';
import { keepBackup } from '../files/backups.ts';
import { writeBytes } from '../files/disk.ts';
import { printNotice, sourcesIn } from '../files/tables-in.ts';
import { contents, expectProjectName } from './convert.ts';
import { SET_OPTION, withSettings } from './options.ts';
import { type ReadingFlags, readingOf, withReadingOptions } from './reading.ts';

const MOST_ROWS_LISTED = 10;

interface ImportOptions extends ReadingFlags {
  readonly update?: boolean;
  readonly keepRows?: boolean;
  readonly dryRun?: boolean;
  readonly mappingOut?: string;
}

/** Sites are found on a street map after the import, so their lack of positions must not stop it. */
const awaitsMap = ({ remedy }: Fault): boolean => remedy.includes('headroom streets');

function offerMap(faults: readonly Fault[], target: string): void {
  if (faults.some(awaitsMap))
    printNotice(`Some sites have an address and no position yet. Find them with: headroom streets "${target}" MAP.osm.pbf`);
}

function backUp(target: string, bytes: Buffer): void {
  try {
    keepBackup(target, bytes);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    printNotice(`No backup could be made. ${error.message}`);
  }
}

/** A saved mapping says how to read, and holds none of her rows. */
function saveMapping(mapping: Mapping | undefined, { mappingOut }: ImportOptions): void {
  if (mappingOut !== undefined)
    writeBytes(mappingOut, Buffer.from(mappingText((mapping ?? []).map((sheet) => ({ ...sheet, rows: undefined })))));
}

async function importProject(source: string, target: string, options: ImportOptions): Promise<void> {
  const { sheets: read, notices, store, mapping: mappingOf } = await openSource(source, await readingOf(options));
  store?.close();
  notices.forEach(printNotice);
  const { sheets, notices: noted } = withNotesSettled(withSettings(read, options.set ?? []));
  const { faults, warnings } = validate(sheets);
  if (!faults.every(awaitsMap)) throw new InputError(faults);
  const mapping = mappingOf?.();
  if (!options.dryRun) {
    const bytes = await projectFileOf(sheets, mapping && mappingText(mapping));
    writeProjectFile(target, bytes);
    backUp(target, bytes);
  }
  saveMapping(mapping, options);
  [...noted, ...warnings].map(describeFault).forEach(printNotice);
  offerMap(faults, target);
  console.log(`${options.dryRun ? 'Would import' : 'Imported'} ${contents(sheets)} into ${target}.`);
}

function printChange(change: TableChange, keepGone?: boolean): void {
  console.log(`${change.table}: ${changeSummary(change, keepGone)}`);
  const listed = rowChanges(change, MOST_ROWS_LISTED);
  for (const { kind, row, cells } of listed) console.log(`  ${kind.padEnd(8)}${[row, ...cells].join('; ')}`);
  const more = change.added.length + change.changed.length + change.gone.length - listed.length;
  if (more > 0) console.log(`  and ${more} more`);
}

async function updateProject(source: string, target: string, options: ImportOptions): Promise<void> {
  if (options.set)
    refuse('--set', 'An update changes no settings.', 'For dates and numbers, use --answer date_order=… or --answer decimal_mark=….');
  const reading = await readingOf(options);
  const store = await openStore(target, { access: options.dryRun ? 'read' : 'own' });
  try {
    const remembered = parseMapping(target, store.attachments.text(MAPPING_ATTACHMENT));
    const recalled = await sourcesIn(filesAt(source), { ...reading, mapping: [...(reading.mapping ?? []), ...remembered] });
    // Whichever mapping reads a sheet, it is the project that knows which rows the sheet brought.
    const sources = recalled.sources.map((found) => ({ ...found, known: recall(remembered, found.grid)?.known }));
    const outcome = importOutcome(store.sheets, sources, { destination: 'update', keepGone: options.keepRows, mapping: remembered });
    if (outcome.tooLarge) throw new InputError([outcome.tooLarge]);
    expectAnswered(
      outcome.parts.map((part) => ({ ...part, faults: part.faults.filter((fault) => !awaitsMap(fault)) })),
      reading.answers ?? [],
    );
    [...recalled.notices, ...outcome.parts.flatMap(noticesOf)].forEach(printNotice);
    if (outcome.edits.length === 0)
      refuse(source, 'There are no rows here that Headroom can read.', 'Say which table it holds with --answer table=….');
    if (!options.dryRun) {
      backUp(target, store.snapshot());
      store.edit(outcome.edits, [], [{ name: MAPPING_ATTACHMENT, content: mappingText(outcome.mapping) }]);
    }
    saveMapping(outcome.mapping, options);
    for (const fault of outcome.elsewhere) printNotice(`This will need mending. ${describeFault(fault)}`);
    offerMap(
      outcome.parts.flatMap(({ faults }) => faults),
      target,
    );
    for (const change of outcome.changes) printChange(change, options.keepRows);
    console.log(options.dryRun ? `${target} is left as it was.` : `Updated ${target}.`);
  } finally {
    store.close();
  }
}

export function addImportCommand(program: Command): void {
  const command = program
    .command('import')
    .description('Make a project file from your own tables, or bring one up to date.')
    .argument('<tables>', 'a folder of CSV files, or a workbook; with --update or --with, also one CSV file')
    .argument('<file.headroom>', 'the project file to make; one that exists is never replaced')
    .option(...SET_OPTION);
  withReadingOptions(command)
    .option('--update', 'update the project’s rows in place, reading the files as it read them before, and list what changes')
    .option('--keep-rows', 'with --update, keep the rows that have gone from the files')
    .option('--dry-run', 'say what would happen, and leave the project alone')
    .option('--mapping-out <file.json>', 'save how the files were read, for --mapping')
    .action((source: string, target: string, options: ImportOptions) => {
      expectProjectName(target);
      return (options.update ? updateProject : importProject)(source, target, options);
    });
}
