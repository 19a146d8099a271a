import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  DEFAULT_PLANS,
  FALLBACK_METHODS,
  type FallbackOptions,
  FALLS,
  MOST_PLANS,
  type PlanCount,
  THREATS,
  type TodayOptions,
} from '../../../model/fallbacks/types.ts';
import { PLAN_TABLE, READINGS_TABLE } from '../../../model/tables.ts';
import { answering, questionCommand } from '../question.ts';

type FallbackFlags = Omit<FallbackOptions, 'today' | 'prepared' | 'kept'> &
  Omit<TodayOptions, 'values'> & { readonly readings?: string; readonly prepared?: string };

function planCount(text: string): PlanCount {
  if (text.trim().toLowerCase() === 'any') return 'any';
  if (!/^\d+$/.test(text) || Number(text) < 1 || Number(text) > MOST_PLANS)
    throw new InvalidArgumentError(`Give a whole number from 1 to ${MOST_PLANS}, or any.`);
  return Number(text);
}

const repeated = (next: string, earlier: string[] | undefined): string[] => [...(earlier ?? []), next];

export function addFallbacksCommand(program: Command): void {
  questionCommand(program, 'fallbacks', 'Which few plans do we keep ready?')
    .option('--plans <count>', 'the most plans to prepare, or any', planCount, DEFAULT_PLANS)
    .addOption(
      new Option(
        '--against <what>',
        'what may go wrong: values fall, a scenario happens, workers are absent and jobs run long, or the whole workload overruns',
      )
        .choices(THREATS)
        .default('drops'),
    )
    .addOption(
      new Option('--falls <how>', 'against drops: values fall job by job (the default), a whole kind at once, or many by a little').choices(
        FALLS,
      ),
    )
    .option('--rules', 'against the workload: orders may follow the day’s overruns')
    .addOption(new Option('--method <name>', 'run this method, in place of those that suit the project').choices(FALLBACK_METHODS))
    .option('--prepared <file>', 'judge the plans in this file, and make none')
    .option('--scenario <name>', 'today is this scenario: which plan?')
    .option('--absent <worker>', 'today this worker is absent; may be repeated', repeated)
    .option('--long <job>', 'today this job takes its longest time; may be repeated', repeated)
    .option('--readings <file>', 'today’s values: a table with the columns job and value')
    .option('--list-out <file>', 'write the table of which plan to use when, as CSV')
    .action(
      answering<FallbackFlags>(async ({ plans, against, falls, rules, method, scenario, absent, long, readings, prepared }, files) => {
        const today = { scenario, absent, long, values: await files.table(readings, READINGS_TABLE) };
        const asksToday = Object.values(today).some((given) => given !== undefined);
        return {
          kind: 'fallbacks',
          options: {
            plans,
            against,
            falls,
            rules,
            method,
            today: asksToday ? today : undefined,
            prepared: await files.table(prepared, PLAN_TABLE),
          },
        };
      }),
    );
}
