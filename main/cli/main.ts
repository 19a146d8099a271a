import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { describeFault, InputError } from '../../model/faults.ts';
import { addBookingCommand } from './booking/command.ts';
import { addFallbacksCommand } from './fallbacks/command.ts';
import { addFileCommands } from './file-commands.ts';
import { addPlanCommands } from './plan-commands.ts';
import { addPrioritiesCommand } from './priorities/command.ts';
import { addRoadsCommand } from './roads/command.ts';
import { addStaffingCommand } from './staffing/command.ts';
import { addStressCommand } from './stress/command.ts';

const program = new Command('headroom').description(manifest.description).version(manifest.version).exitOverride().showHelpAfterError('Add --help to see what can be asked.');
for (const add of [addPlanCommands, addFallbacksCommand, addBookingCommand, addStaffingCommand, addRoadsCommand, addStressCommand, addPrioritiesCommand, addFileCommands]) add(program);

function exitStatusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  console.error(error instanceof InputError ? error.faults.map(describeFault).join('\n') : error);
  return error instanceof InputError ? 2 : 1;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => undefined);
// Never process.exit(): after a solve it can deadlock with Node's background compiler.
await program.parseAsync().catch((error: unknown) => void (process.exitCode = exitStatusOf(error)));
