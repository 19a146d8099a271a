import type { Command } from 'commander';
import type { Asked } from '../../api/asking.ts';

export interface RiskFlags {
  readonly risk?: string;
}

export function withRiskOptions(command: Command): Command {
  return command;
}

/** Undefined where `plan` was not given --risk. */
export function riskAsked({ risk }: RiskFlags): Asked | undefined {
  return risk === undefined ? undefined : { kind: 'risk', options: {} };
}
