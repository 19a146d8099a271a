import type { Command } from 'commander';
import type { StaffingOptions } from '../../../model/staffing/types.ts';
import { answering, questionCommand } from '../question.ts';

export function addStaffingCommand(program: Command): void {
  questionCommand(program, 'staffing', 'Which shifts, surveys and precautions do I buy?')
    .action(answering<StaffingOptions>(({ method }) => ({ kind: 'staffing', options: { method } })));
}
