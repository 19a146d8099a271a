import { CommanderError } from 'commander';
import { describeFault, InputError } from '../../model/faults.ts';
import { prepareThread } from '../api/preparing.ts';

const NEVER_SOLVES = /^(open|import|export|template|backups|restore|streets|history|help|-)/;

function exitStatusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  console.error(error instanceof InputError ? error.faults.map(describeFault).join('\n') : error);
  return error instanceof InputError ? 2 : 1;
}

// A reader such as `head` may close either pipe early, which is no reason to leave the files unwritten.
process.stderr.on('error', () => undefined);
process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
  if (code === 'EPIPE') return;
  console.error(`Standard output could not be written: ${message}`);
  process.once('exit', () => (process.exitCode = 2));
});
// The solver loads on another core while the commands do on this one.
if (!NEVER_SOLVES.test(process.argv.at(2) ?? '-')) prepareThread();
const { createProgram } = await import('./program.ts');
// Never process.exit(): after a solve it can deadlock with Node's background compiler.
await createProgram()
  .parseAsync()
  .catch((error: unknown) => void (process.exitCode = exitStatusOf(error)));
