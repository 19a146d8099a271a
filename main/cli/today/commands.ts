import { type Command, Option } from 'commander';
import { AIMS, REACHES, type ReplanOptions, type SlotOptions } from '../../../model/today/replanning.ts';
import { wholeNumber } from '../options.ts';
import { answering, questionCommand } from '../question.ts';

const MEND_SECONDS = 2;
const NOW = ['--now <time>', 'jobs that started before this time stay as they are, and no new trip starts before it'] as const;
const USE = ['--use', 'make it the plan of a .headroom project'] as const;
const days = (): Option => new Option('--days <which>', 'with --now, the days whose shifts may change').choices(REACHES);

export function withPlanInUse(command: Command): Command {
  return command
    .argument('[plan]', 'a table with the columns worker, job and start; by default the plan of a .headroom project')
    .option('--plan <label>', 'which plan, in a file of several');
}

function changingCommand(program: Command, name: string, description: string): Command {
  return withPlanInUse(questionCommand(program, name, description))
    .option(...NOW)
    .option(...USE)
    .option('--list-out <file>', `write ${name === 'slots' ? 'the slots' : 'whom to ring'} as .csv`);
}

export function addTodayCommands(program: Command): void {
  const mend = changingCommand(program, 'mend', 'How do I cover today with the fewest changes?').addOption(days().default('today'));
  mend.setOptionValueWithSource('timeLimit', MEND_SECONDS, 'default');
  mend.options.find(({ long }) => long === '--time-limit')?.default(MEND_SECONDS);
  mend.setOptionValueWithSource('allowShort', true, 'default');
  mend.action(
    answering<ReplanOptions>(async ({ now = new Date().toISOString(), days: reach }, files) => ({
      kind: 'replan',
      aim: 'fewest',
      now,
      days: reach,
      ...(await files.planIfNamed()),
    })),
  );
  changingCommand(program, 'replan', 'It happened: what is the least I must change?')
    .option('--scenario <name>', 'the scenario that happened; without it, the tables as they now stand')
    .option('--moves <n>', 'the most jobs that may change shift or be added', wholeNumber)
    .addOption(new Option('--aim <aim>', 'the best guarantee; the fewest changes; or those and any new job that pays').choices(AIMS))
    .addOption(days())
    .action(
      answering<ReplanOptions>(async ({ scenario, now, moves, aim, days: reach }, files) => ({
        kind: 'replan',
        ...{ scenario, now, moves, aim, days: reach },
        ...(await files.planIfNamed()),
      })),
    );
  changingCommand(program, 'slots', 'Can I take this job?')
    .requiredOption('--job <name>', 'a job of the project that the plan does not have')
    .option('--take <n>', 'the slot that --out and --use give it; by default the first', wholeNumber)
    .action(
      answering<SlotOptions>(async ({ job, now, take }, files) => ({ kind: 'slots', job, now, take, ...(await files.planIfNamed()) })),
    );
}
