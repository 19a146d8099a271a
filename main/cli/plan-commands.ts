import { type Command, Option } from 'commander';
import type { ScenarioGoal, ScenarioMethod } from '../../model/outlook.ts';
import type { SensorOptions } from '../../model/sensing.ts';
import { READINGS_TABLE } from '../../model/tables.ts';
import { withKeptReadings } from './logs/keep.ts';
import { answering, questionCommand, withPlanFile } from './question.ts';
import { riskAsked, type RiskFlags, withRiskOptions } from './risk/command.ts';
import { withScenarioOptions } from './scenario-options.ts';
import { withSensorOptions } from './sensor-options.ts';

interface PlanFlags extends RiskFlags {
  readonly scenarios?: ScenarioGoal;
  readonly method?: ScenarioMethod;
  readonly readings?: string;
  readonly fromLogs?: boolean;
}

const READINGS = ['--readings <file>', 'what the sensors showed: a table of jobs, each with a value, duration, load or fill'] as const;

export function addPlanCommands(program: Command): void {
  withRiskOptions(withScenarioOptions(withKeptReadings(questionCommand(program, 'plan', 'Who does what, and when?'))))
    .option(...READINGS)
    .addOption(
      new Option('--from-logs', 'plan for the most on average, with unread jobs as the log foretells them').conflicts([
        'scenarios',
        'risk',
      ]),
    )
    .action(
      answering<PlanFlags>(async (flags, files) => {
        if (flags.scenarios) return { kind: 'scenarios', goal: flags.scenarios, method: flags.method };
        return riskAsked(flags) ?? { kind: 'plan', fromLogs: flags.fromLogs, readings: await files.table(flags.readings, READINGS_TABLE) };
      }),
    );
  withPlanFile(questionCommand(program, 'check', 'Is my own plan valid, and how good?'))
    .option(...READINGS)
    .action(
      answering<PlanFlags>(async ({ readings }, files) => ({
        kind: 'check',
        readings: await files.table(readings, READINGS_TABLE),
        ...(await files.plan()),
      })),
    );
  questionCommand(program, 'caution', 'What does each step of caution cost?').action(answering(() => ({ kind: 'caution' })));
  withSensorOptions(questionCommand(program, 'sensors', 'Where do I look before I plan?')).action(
    answering<SensorOptions>(({ plans, average, fromLogs, curve, method }) => ({
      kind: 'sensors',
      options: { plans, average, fromLogs, curve, method },
    })),
  );
}
