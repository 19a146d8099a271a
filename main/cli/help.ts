/** What --help says beyond the commands' own descriptions: examples, the settings, and where to read on. */
import { join } from 'node:path';
import { type Command, Help } from 'commander';
import { SETTING_NAMES } from '../../model/settings.ts';
import { EXAMPLES_FOLDER, ROOT } from '../locations.ts';
import { READING_FLAGS } from './reading.ts';

interface Guide {
  /** Its page of the manual. */
  readonly page: string;
  /** What to type after the command's name. */
  readonly examples: readonly string[];
}

export const GUIDES: Readonly<Record<string, Guide>> = {
  plan: {
    page: 'plan',
    examples: ['Week.xlsx --out plan.xlsx', 'Week.xlsx --set overruns_per_shift=2', 'Week.xlsx --scenarios worst', 'Week.xlsx --risk 5%'],
  },
  check: { page: 'plan', examples: ['Week.xlsx mine.csv'] },
  mend: {
    page: 'today',
    examples: ['Week.headroom --use', 'Week.xlsx plan.csv --now "2027-03-01 10:30" --out new.csv --list-out ring.csv'],
  },
  slots: { page: 'today', examples: ['Week.xlsx plan.csv --job "Burst pipe"', 'Week.headroom --job "Burst pipe" --take 2 --use'] },
  review: { page: 'review', examples: ['Week.headroom --out review.xlsx', 'Week.xlsx plan.csv'] },
  'next-week': { page: 'review', examples: ['Week.headroom --use', 'Week.xlsx plan.csv --tables-out Next.xlsx --out next.csv'] },
  replan: { page: 'today', examples: ['Week.xlsx plan.csv --scenario "Ana is ill" --now 10:30 --moves 3'] },
  threats: { page: 'prepare', examples: ['Week.xlsx plan.csv --out threats.xlsx'] },
  caution: { page: 'prepare', examples: ['Week.xlsx --time-limit 30'] },
  sensors: { page: 'prepare', examples: ['Week.headroom --set sensor_budget=3 --sensors-out readings.csv', 'Week.xlsx --plans 3'] },
  fallbacks: {
    page: 'prepare',
    examples: [
      'Week.xlsx --against scenarios --plans 3 --out ready.csv',
      'Week.xlsx --against scenarios --prepared ready.csv --scenario "Ana is ill"',
    ],
  },
  book: { page: 'prepare', examples: ['Week.xlsx --out bookings.xlsx', 'Week.xlsx --need 2'] },
  staffing: { page: 'prepare', examples: ['Week.xlsx --set absences=1 --set agency_cost=60 --out buy.xlsx'] },
  roads: { page: 'prepare', examples: ['Week.xlsx --from Depot --late-factor 3'] },
  stress: { page: 'prepare', examples: ['Week.xlsx plan.csv', 'Week.headroom plan.csv --off-by 20% --save-scenario "Bad day"'] },
  history: { page: 'review', examples: ['Week.xlsx --out kinds.xlsx'] },
  priorities: { page: 'plan', examples: ['Week.headroom', 'Week.headroom --questionnaire 4 --list-out questions.csv'] },
  open: { page: 'tutorial', examples: ['', 'Week.headroom --web'] },
  import: {
    page: 'import',
    examples: [
      'Week.xlsx Week.headroom',
      'care.xlsx Care.headroom --with postcodes.csv --answer "Rota/code E=07:00-15:00"',
      'next-week.xlsx Care.headroom --update',
    ],
  },
  export: { page: 'files', examples: ['Week.headroom Week.xlsx', 'Week.headroom tables'] },
  streets: { page: 'set-up', examples: ['Week.headroom region.osm.pbf', 'Week.xlsx region.osm.pbf --out tables', 'Week.headroom'] },
  template: { page: 'tables', examples: ['Week.xlsx'] },
  backups: { page: 'files', examples: ['Week.headroom'] },
  restore: { page: 'files', examples: ['Week.headroom', 'Week.headroom Monday.headroom --backup 3'] },
};

const SHARED_OPTIONS = ['--set', '--time-limit', '--seed', '--iterations', '--allow-short', '--json', '--out', ...READING_FLAGS];
const WIDTH = 78;

const section = (title: string, lines: readonly string[]): string => `\n${title}\n${lines.map((line) => `  ${line}`).join('\n')}`;
const manual = (page: string): string => section('Manual:', [join(ROOT, 'docs', `${page}.md`)]);
const settings = (): string => section('Settings for --set:', new Help().boxWrap(SETTING_NAMES.join(', '), WIDTH).split('\n'));

/** A question's own options come first, although they are declared last. */
function setSharedApart(command: Command): void {
  for (const option of command.options) if (SHARED_OPTIONS.includes(option.long ?? '')) option.helpGroup('Options of every question:');
  command.configureHelp({ groupItems: (all, shown, groupOf) => new Map([...new Help().groupItems(all, shown, groupOf)].reverse()) });
}

function addGuide(command: Command, { page, examples }: Guide): void {
  const has = (flag: string): boolean => command.options.some(({ long }) => long === flag);
  if (SHARED_OPTIONS.every(has)) setSharedApart(command);
  const typed = examples.map((example) => `headroom ${command.name()} ${example}`.trim());
  command.addHelpText('after', () => [section('Examples:', typed), ...(has('--set') ? [settings()] : []), manual(page)].join('\n'));
}

export function addHelp(program: Command): void {
  for (const command of program.commands) if (command.name() in GUIDES) addGuide(command, GUIDES[command.name()]);
  program.helpCommand('help [command]', 'Show a command’s options, with examples.');
  program.configureHelp({ subcommandTerm: (command) => command.name() });
  program.addHelpText('after', () =>
    [
      section('To begin:', ['headroom open', `headroom plan "${join(EXAMPLES_FOLDER, 'gas-engineers')}"`]),
      section('Exit status:', [
        '0  an answer',
        '1  a fault of the program',
        '2  bad input, or a file that cannot be written',
        '3  required jobs are left out, or no valid plan was found',
      ]),
      manual('command-line'),
    ].join('\n'),
  );
}
