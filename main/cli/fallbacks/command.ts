import type { Command } from 'commander';
import type { FallbackOptions } from '../../../model/fallbacks/types.ts';
import { answering, questionCommand } from '../question.ts';

export function addFallbacksCommand(program: Command): void {
  questionCommand(program, 'fallbacks', 'Which few plans do we keep ready?')
    .action(answering<FallbackOptions>(({ method }) => ({ kind: 'fallbacks', options: { method } })));
}
