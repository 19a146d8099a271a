import type { Command } from 'commander';
import { quoted } from '../../../model/cells/cell.ts';
import { describeFault, InputError, refuse } from '../../../model/faults.ts';
import { formatNumber } from '../../../model/format.ts';
import { concernsHistory, type Profile, profilesOf, profileTable } from '../../../model/history/profiles.ts';
import { validate } from '../../../model/validate/project.ts';
import { openSource } from '../../api/sources.ts';
import { writeCsv } from '../../files/csv.ts';
import { writeBytes } from '../../files/disk.ts';
import { PROJECT_HELP, SET_OPTION, withSettings } from '../options.ts';
import { print } from '../print.ts';
import { inColumns } from '../columns.ts';

interface HistoryFlags {
  readonly set?: readonly string[];
  readonly json?: boolean;
  readonly out?: string;
}

const BARS = '·▁▂▃▄▅▆▇█';
const whole = (amount: number): string => formatNumber(Math.round(amount));

function profileLines(profiles: readonly Profile[]): string[] {
  if (profiles.length === 0) return ['History is empty. Add a table called history, with the columns kind and duration.'];
  const rows = profiles.map(({ kind, cases, jobs, usual, longest, most, borrowed, bins, binMinutes }) => {
    const bars = bins.map((count) => BARS[Math.ceil(((BARS.length - 1) * count) / Math.max(...bins))]).join('');
    return [
      kind,
      ...[cases, jobs, usual, longest, most].map(whole),
      borrowed > 0 ? `${whole(100 * borrowed)}%` : '',
      bars,
      whole(bins.length * binMinutes),
    ];
  });
  return [
    'What each kind has taken, in minutes',
    ...inColumns([['Kind', 'Cases', 'Jobs', 'Usual', '9 in 10', 'Most', 'Borrowed', 'Cases, from 0', 'to'], ...rows]),
  ];
}

async function showHistory(path: string, { set = [], json, out }: HistoryFlags): Promise<void> {
  if (out !== undefined && !/\.(csv|xlsx)$/i.test(out))
    refuse('--out', `Headroom cannot write ${quoted(out)}.`, 'End the name in .csv or .xlsx.');
  const { sheets: read, notices, store } = await openSource(path, {});
  store?.close();
  const sheets = withSettings(read, set);
  const findings = validate(sheets);
  // A fault in another table changes nothing here.
  const faults = findings.faults.filter(({ table }) => table === 'history' || table === 'settings');
  if (faults.length > 0) throw new InputError(faults);
  const kinds = profilesOf(sheets);
  const warnings = [...notices, ...findings.warnings.filter(concernsHistory).map(describeFault)];
  print(json ? JSON.stringify({ kinds, warnings }) : [...profileLines(kinds), ...warnings.map((warning) => `Note: ${warning}`)].join('\n'));
  if (out === undefined) return;
  const table = profileTable(kinds);
  writeBytes(out, /\.csv$/i.test(out) ? writeCsv(table) : await (await import('../../files/workbook-out.ts')).writeWorkbook([table]));
}

export function addHistoryCommand(program: Command): void {
  program
    .command('history')
    .description('What has each kind of job really taken?')
    .argument('<project>', PROJECT_HELP)
    .option(...SET_OPTION)
    .option('--json', 'print the kinds as JSON')
    .option('--out <file>', 'write them as .csv or .xlsx')
    .action(showHistory);
}
