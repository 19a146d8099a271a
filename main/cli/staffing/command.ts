import { type Command, Option } from 'commander';
import { refuse } from '../../../model/faults.ts';
import { RESULTS_TABLE } from '../../../model/staffing/results.ts';
import { STAFFING_METHODS, type StaffingMethod, type Temp } from '../../../model/staffing/types.ts';
import { positiveNumber } from '../options.ts';
import { answering, questionCommand } from '../question.ts';

interface StaffingFlags {
  readonly method?: StaffingMethod;
  readonly readings?: string;
  readonly tempHours?: number;
  readonly tempCost?: number;
}

function tempOf({ tempHours, tempCost }: StaffingFlags): Temp | undefined {
  if (tempHours !== undefined && tempCost !== undefined) return { minutes: 60 * tempHours, cost: tempCost };
  if (tempHours === undefined && tempCost === undefined) return undefined;
  return refuse(
    tempHours === undefined ? '--temp-cost' : '--temp-hours',
    'A temp needs both hours and a cost.',
    'Give --temp-hours and --temp-cost together.',
  );
}

export function addStaffingCommand(program: Command): void {
  questionCommand(program, 'staffing', 'Which shifts, surveys and precautions do I buy?')
    .option('--readings <file>', 'what the surveys found: a table with the columns survey, job and result')
    .option('--temp-hours <hours>', 'temps can be hired on the day, for whole shifts of this length', positiveNumber)
    .option('--temp-cost <amount>', 'the price of one such shift', positiveNumber)
    .addOption(new Option('--method <name>', 'run this method, in place of the one that suits the project').choices(STAFFING_METHODS))
    .action(
      answering<StaffingFlags>(async (flags, files) => ({
        kind: 'staffing',
        options: { method: flags.method, temp: tempOf(flags) },
        readings: await files.table(flags.readings, RESULTS_TABLE),
      })),
    );
}
