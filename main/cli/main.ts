import { CommanderError } from 'commander';
import { describeFault, InputError } from '../../model/faults.ts';
import { createProgram } from './program.ts';

function exitStatusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  console.error(error instanceof InputError ? error.faults.map(describeFault).join('\n') : error);
  return error instanceof InputError ? 2 : 1;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => undefined);
// Never process.exit(): after a solve it can deadlock with Node's background compiler.
await createProgram()
  .parseAsync()
  .catch((error: unknown) => void (process.exitCode = exitStatusOf(error)));
