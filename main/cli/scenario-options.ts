import { type Command, Option } from 'commander';
import { SCENARIO_GOALS, SCENARIO_METHODS } from '../../model/outlook.ts';

export function withScenarioOptions(command: Command): Command {
  return command
    .addOption(new Option('--scenarios <goal>', 'plan for the scenarios table').choices(SCENARIO_GOALS).conflicts('readings'))
    .addOption(new Option('--method <name>', 'with --scenarios or --risk, overrides the choice of method').choices(SCENARIO_METHODS));
}
