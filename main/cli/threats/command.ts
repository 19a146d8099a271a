import type { Command } from 'commander';
import { answering, questionCommand, withPlanFile } from '../question.ts';

export function addThreatsCommand(program: Command): void {
  withPlanFile(questionCommand(program, 'threats', 'What threatens my plan, and what would help?')).action(
    answering(async (_, files) => ({ kind: 'threats', ...(await files.plan()) })),
  );
}
