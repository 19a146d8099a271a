import { Command, CommanderError, Option } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { describeFault, InputError } from '../../model/faults.ts';
import { ENCODING_NAMES } from '../../model/import/encodings.ts';
import { DEFAULT_TIME_LIMIT_SECONDS } from '../../model/questions.ts';
import { exportProject, type ImportOptions, importProject, writeTemplate } from './convert.ts';
import type { OpenOptions } from './open.ts';
import { positiveNumber, SET_OPTION, wholeNumber } from './options.ts';
import { answerQuestion, type QuestionOptions } from './question.ts';
import { withReplanOptions, withScenarioOptions } from './scenario-options.ts';
import { withSensorOptions } from './sensor-options.ts';

const PROJECT = 'a .headroom file, a folder of CSV files, or an .xlsx workbook';
const READINGS = ['--readings <file>', 'what the sensors showed: a table with the columns job and value'] as const;
const program = new Command('headroom').description(manifest.description).version(manifest.version).exitOverride().showHelpAfterError('Add --help to see what can be asked.');

function question(name: string, description: string): Command {
  return program.command(name).description(description)
    .argument('<project>', PROJECT)
    .option(...SET_OPTION)
    .option('--time-limit <seconds>', 'the longest the whole run may take', positiveNumber, DEFAULT_TIME_LIMIT_SECONDS)
    .option('--seed <n>', 'the seed of the search', wholeNumber)
    .option('--iterations <n>', 'stop after this many search steps, so that a run repeats exactly', wholeNumber)
    .option('--json', 'print the answer as JSON')
    .option('--out <file>', 'write the plan as .csv, .xlsx, .ics, .zip (a calendar per worker) or .html (day sheets to print)');
}

withScenarioOptions(question('plan', 'Who does what, and when?')).option(...READINGS)
  .action(async (project: string, options: QuestionOptions) => void (process.exitCode = await answerQuestion('plan', project, options)));
withSensorOptions(question('sensors', 'Where do I look before I plan?'))
  .action(async (project: string, options: QuestionOptions) => void (process.exitCode = await answerQuestion('sensors', project, options)));
question('check', 'Is my own plan valid, and how good?').argument('<plan>', 'a table with the columns worker, job and start').option(...READINGS)
  .option('--plan <label>', 'which plan, in a file of several')
  .action(async (project: string, plan: string, options: QuestionOptions) => void (process.exitCode = await answerQuestion('check', project, options, plan)));
question('caution', 'What does each step of caution cost?')
  .action(async (project: string, options: QuestionOptions) => void (process.exitCode = await answerQuestion('caution', project, options)));
withReplanOptions(question('replan', 'It happened: what is the least I must change?')).argument('<plan>', 'a table with the columns worker, job and start')
  .option('--plan <label>', 'which plan, in a file of several')
  .action(async (project: string, plan: string, options: QuestionOptions) => void (process.exitCode = await answerQuestion('replan', project, options, plan)));
program.command('import').description('Make a project file from tables.').argument('<tables>', 'a folder of CSV files, or a workbook').argument('<file.headroom>')
  .option(...SET_OPTION).addOption(new Option('--encoding <name>', 'the code page of CSV files that are not Unicode').choices(ENCODING_NAMES))
  .action((source: string, target: string, options: ImportOptions) => importProject(source, target, options));
program.command('export').description('Write a project’s tables.').argument('<file.headroom>').argument('<tables>', 'a folder, or a name that ends in .xlsx')
  .action((source: string, target: string) => exportProject(source, target));
program.command('template').description('Write an empty workbook to fill in.').argument('<file.xlsx>').action((target: string) => writeTemplate(target));
program.command('open').description('Show the screens.').argument('[project]', PROJECT)
  .option('--web', 'use the browser, not the desktop window').option('--no-browser', 'print the address without opening it')
  .action(async (project: string | undefined, options: OpenOptions) => (await import('./open.ts')).openScreens(project, options));

function exitStatusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  console.error(error instanceof InputError ? error.faults.map(describeFault).join('\n') : error);
  return error instanceof InputError ? 2 : 1;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => undefined);
// Never process.exit(): after a solve it can deadlock with Node's background compiler.
await program.parseAsync().catch((error: unknown) => void (process.exitCode = exitStatusOf(error)));
