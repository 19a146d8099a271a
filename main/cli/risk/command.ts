import { type Command, InvalidArgumentError, Option } from 'commander';
import { refuse } from '../../../model/faults.ts';
import { formatList } from '../../../model/format.ts';
import { RISK_METHODS } from '../../../model/risk/types.ts';
import type { Asked } from '../../api/asked.ts';
import { share } from './share.ts';
import { MOST_STANDBY } from '../../../model/risk/standby.ts';
import { wholeNumber } from '../options.ts';

export interface RiskFlags {
  readonly risk?: number;
  readonly method?: string;
  readonly holdOut?: boolean;
  readonly standby?: number;
  readonly listOut?: string;
}

const methodNamed = (name: string | undefined): (typeof RISK_METHODS)[number] | undefined => RISK_METHODS.find((method) => method === name);

function standbyCount(text: string): number {
  const count = wholeNumber(text);
  if (count > MOST_STANDBY) throw new InvalidArgumentError(`Give at most ${MOST_STANDBY}.`);
  return count;
}

function refuseStrays(command: Command): void {
  const { risk, holdOut, standby, listOut } = command.opts<RiskFlags>();
  if (risk !== undefined || (holdOut ?? standby ?? listOut) === undefined) return;
  refuse(
    holdOut ? '--hold-out' : standby === undefined ? '--list-out' : '--standby',
    'This goes with --risk.',
    'Add --risk 5%, or leave it out.',
  );
}

/** Its methods are among those that --scenarios already offers. */
export function withRiskOptions(command: Command): Command {
  const risk = new Option('--risk <share>', 'plan from history, so that at most this share of shifts break a limit: 0.05 or 5%');
  return command
    .hook('preAction', refuseStrays)
    .addOption(risk.argParser(share).conflicts(['scenarios', 'readings']))
    .option('--hold-out', 'with --risk, plan on half of history and measure the risk on the other half alone')
    .option('--standby <n>', 'with --risk, also put up to this many jobs on standby for each day', standbyCount)
    .option('--list-out <file>', 'with --risk, write each shift’s chances as .csv');
}

/** Undefined where `plan` was not given --risk. */
export function riskAsked({ risk, method, holdOut, standby }: RiskFlags): Asked | undefined {
  if (risk === undefined) return undefined;
  if (method !== undefined && !methodNamed(method))
    refuse('--method', `--risk has no method called ${method}.`, `Choose ${formatList(RISK_METHODS, 'or')}.`);
  return { kind: 'risk', options: { level: risk, method: methodNamed(method), holdOut, standby } };
}
