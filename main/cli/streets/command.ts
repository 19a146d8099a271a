import { basename, join } from 'node:path';
import type { Command } from 'commander';
import { quoted } from '../../../model/cells/cell.ts';
import { refuse } from '../../../model/faults.ts';
import { applyEdit } from '../../../model/editing/edits.ts';
import { withRecord } from '../../../model/streets/record.ts';
import { type SiteReport, type StreetReport, streetReport } from '../../../model/streets/report.ts';
import { MAP_ENDING, MAP_LICENCE, pointKey, type StreetProgress } from '../../../model/streets/types.ts';
import { describeMap, describeSites, describeStep, needsALook, standingOf } from '../../../model/streets/words.ts';
import { openSource } from '../../api/sources.ts';
import { writeFiles } from '../../files/disk.ts';
import { printNotice } from '../../files/tables-in.ts';
import type { NamedPath } from '../../streets/messages.ts';
import { streetFiles } from '../../streets/tables-out.ts';
import { Stopped } from '../../streets/thread.ts';
import { startUpdate } from '../../streets/updating.ts';
import { PROJECT_HELP, SET_OPTION, withSettings } from '../options.ts';
import { print } from '../print.ts';
import { type ReadingFlags, readingOf, withReadingOptions } from '../reading.ts';

interface Options extends ReadingFlags {
  readonly postcodes?: string;
  readonly out?: string;
  readonly json?: boolean;
}

const MS_BETWEEN_PROGRESS_LINES = 2000;
const INTERRUPTED = 130;

const named = (path: string | undefined): NamedPath | undefined => (path === undefined ? undefined : { name: basename(path), path });

function progressPrinter(): (progress: StreetProgress) => void {
  let printedAt = performance.now();
  return (progress) => {
    if (performance.now() < printedAt + MS_BETWEEN_PROGRESS_LINES) return;
    printedAt = performance.now();
    console.error(`${describeStep(progress)}: ${Math.round(100 * progress.share)}%`);
  };
}

function siteLines(site: SiteReport): string[] {
  const { label, help } = standingOf(site);
  return [
    `  ${quoted(site.name)}${site.address && ` (${site.address})`}: ${label}${label.endsWith('?') ? '' : '.'} ${help}`,
    ...(site.found ? [`      taken for ${site.found}`] : []),
    ...site.candidates.map((candidate) => `      or ${candidate.label}, at ${pointKey(candidate)}`),
  ];
}

function summaryOf(report: StreetReport): string {
  const doubts = report.sites.filter(needsALook).flatMap(siteLines);
  return [
    ...(report.map ? [describeMap(report.map)] : []),
    describeSites(report),
    ...(doubts.length > 0
      ? ['', 'Check these. To place one yourself, give it lat and lon, or drag its pin under Streets.', ...doubts]
      : []),
    ...(report.map ? ['', `Map data ${MAP_LICENCE}`] : []),
  ].join('\n');
}

function jsonOf({ map, modes, sites }: StreetReport): string {
  return JSON.stringify({
    map,
    modes,
    sites: sites.map(({ name, position, match, found, candidates, offMap, unreachable }) => ({
      name,
      ...position,
      match,
      found,
      candidates,
      offMap,
      unreachable,
    })),
    warnings: sites.filter(needsALook).map((site) => siteLines(site)[0].trim()),
    credit: map && MAP_LICENCE,
  });
}

async function findStreets(path: string, map: string | undefined, options: Options): Promise<void> {
  const { set = [], postcodes, out, json } = options;
  if (out !== undefined && /\.(csv|xlsx|headroom)$/i.test(out))
    refuse('--out', 'The streets are written as two tables, which need a folder.', 'Name a folder.');
  const { sheets: stored, notices, store } = await openSource(path, await readingOf(options));
  try {
    notices.forEach(printNotice);
    const sheets = withSettings(stored, set);
    const given = { mapFile: named(map), postcodeFile: named(postcodes) };
    const updating = startUpdate(sheets, store, given, json ? () => undefined : progressPrinter());
    const stop = (): void => updating.stop();
    process.on('SIGINT', stop);
    const change = await updating.done.finally(() => process.off('SIGINT', stop));
    const updated = withRecord(change.editsTo(sheets).reduce(applyEdit, sheets), change.record);
    if (out !== undefined) writeFiles(streetFiles(updated).map(({ name, bytes }) => ({ path: join(out, name), bytes })));
    store?.refresh();
    store?.edit(change.editsTo(store.sheets), [], change.attachments);
    const report = streetReport(updated);
    print(json ? jsonOf(report) : summaryOf(report));
    if (!store && out === undefined) printNotice('Only a .headroom project keeps its streets. Add --out FOLDER to write them as tables.');
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    console.error(error.message);
    process.exitCode = INTERRUPTED;
  } finally {
    store?.close();
  }
}

export function addStreetsCommand(program: Command): void {
  withReadingOptions(program.command('streets'))
    .description('Find the sites on a street map, and work out the trips between them.')
    .argument('<project>', PROJECT_HELP)
    .argument(`[map${MAP_ENDING}]`, 'an OpenStreetMap extract; by default, the map that the project keeps')
    .option('--postcodes <file>', 'a CSV file of postcode, lat and lon, for addresses that the map lacks')
    .option(...SET_OPTION)
    .option('--json', 'print the result as JSON')
    .option('--out <folder>', 'write sites.csv and travel.csv')
    .action((path: string, map: string | undefined, options: Options) => findStreets(path, map, options));
}
