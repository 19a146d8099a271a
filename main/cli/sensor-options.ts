import type { Command } from 'commander';

export function withSensorOptions(command: Command): Command {
  return command.option('--sensors-out <file>', 'write the chosen sensors as a CSV sheet to fill in with readings');
}
