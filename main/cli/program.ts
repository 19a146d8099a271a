import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { addBookingCommand } from './booking/command.ts';
import { addFallbacksCommand } from './fallbacks/command.ts';
import { addFileCommands } from './file-commands.ts';
import { addHelp } from './help.ts';
import { addPlanCommands } from './plan-commands.ts';
import { addPrioritiesCommand } from './priorities/command.ts';
import { addRoadsCommand } from './roads/command.ts';
import { spareInputs } from './spare-inputs.ts';
import { addStaffingCommand } from './staffing/command.ts';
import { addStreetsCommand } from './streets/command.ts';
import { addStressCommand } from './stress/command.ts';
import { addThreatsCommand } from './threats/command.ts';
import { addTodayCommands } from './today/commands.ts';
import { addWeekCommands } from './today/week-commands.ts';

const QUESTIONS = [
  addPlanCommands,
  addTodayCommands,
  addWeekCommands,
  addThreatsCommand,
  addFallbacksCommand,
  addBookingCommand,
  addStaffingCommand,
  addRoadsCommand,
  addStressCommand,
  addPrioritiesCommand,
];

/** Every command. It throws where Commander would end the process. */
export function createProgram(): Command {
  const program = new Command('headroom')
    .description(`${manifest.description}.`)
    .version(manifest.version, '-V, --version', 'print the version');
  program.exitOverride().showHelpAfterError('Add --help to see what can be asked.').helpOption('-h, --help', 'show this help');
  program.commandsGroup('Questions:');
  for (const add of QUESTIONS) add(program);
  program.commandsGroup('Screens and files:');
  addFileCommands(program);
  addStreetsCommand(program);
  addHelp(program);
  program.hook('preAction', (_, command) => spareInputs(command));
  return program;
}
