import type { Command } from 'commander';
import type { StressOptions } from '../../../model/stress/types.ts';
import { answering, questionCommand, withPlanFile } from '../question.ts';

export function addStressCommand(program: Command): void {
  withPlanFile(questionCommand(program, 'stress', 'What breaks my plan, and how often?'))
    .action(answering<StressOptions>(async ({ method }, files) => ({ kind: 'stress', options: { method }, ...await files.plan() })));
}
