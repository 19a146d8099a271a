import { type Command, InvalidArgumentError, Option } from 'commander';
import { SENSOR_METHODS } from '../../model/sensing.ts';

function planCount(text: string): number {
  if (!/^0*[1-9]\d{0,5}$/.test(text))
    throw new InvalidArgumentError('Give a whole number from 1 up, such as 3, or leave the option out to plan freely on the day.');
  return Number(text);
}

export function withSensorOptions(command: Command): Command {
  return command
    .option('--plans <K>', 'pick among at most this many prepared plans, in place of planning freely on the day', planCount)
    .option('--average', 'guarantee the average over many days, from mean_value and value_spread')
    .addOption(
      new Option('--from-logs', 'choose the sensors that earn most on average on the days of the log').conflicts([
        'plans',
        'average',
        'method',
      ]),
    )
    .option('--curve', 'also work out the guarantee for other sensor budgets')
    .addOption(
      new Option('--method <name>', 'run one method alone, to compare them')
        .choices(SENSOR_METHODS)
        .conflicts(['plans', 'average', 'curve']),
    )
    .option('--sensors-out <file>', 'write the chosen sensors as a CSV sheet to fill in with readings');
}
