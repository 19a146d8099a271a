import { type Command, Option } from 'commander';
import { SCENARIO_GOALS, SCENARIO_METHODS } from '../../model/outlook.ts';
import { wholeNumber } from './options.ts';

export function withScenarioOptions(command: Command): Command {
  return command
    .addOption(new Option('--scenarios <goal>', 'plan for the scenarios table').choices(SCENARIO_GOALS).conflicts('readings'))
    .addOption(new Option('--method <name>', 'with --scenarios or --risk, overrides the choice of method').choices(SCENARIO_METHODS));
}

export function withReplanOptions(command: Command): Command {
  return command
    .option('--scenario <name>', 'the scenario that happened; without it, the tables as they now stand')
    .option('--now <time>', 'jobs that started before this time stay as they are')
    .option('--moves <n>', 'the most jobs that may change shift or be added', wholeNumber);
}
