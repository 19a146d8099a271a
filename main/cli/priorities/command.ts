import type { Command } from 'commander';
import type { PriorityOptions } from '../../../model/priorities/types.ts';
import { answering, questionCommand } from '../question.ts';

export function addPrioritiesCommand(program: Command): void {
  questionCommand(program, 'priorities', 'I cannot weigh overtime against travel: ask me.')
    .action(answering<PriorityOptions>(({ method }) => ({ kind: 'priorities', options: { method } })));
}
