import type { Answer } from '../../model/answer.ts';
import { formatCount, formatList, formatMoney } from '../../model/format.ts';
import type { Sensing } from '../../model/sensing.ts';

export function sensorLines({ blind, chosen }: Sensing, { currency, plans }: Answer): string[] {
  if (chosen.length === 0) return ['Deploy no sensors: none was found that raises the guarantee.'];
  return [
    `Without sensors the guarantee is ${formatMoney(blind, currency)}.`,
    '',
    `Deploy ${formatCount(chosen.length, 'sensor')}`,
    ...chosen.map(({ name, jobs, adds }) => `  ${name}: reads ${formatList(jobs.map((job) => job.name))}${adds === null ? '' : `; without it the guarantee falls by ${formatMoney(adds, currency)}`}`),
    '',
    `The guarantee rests on ${formatCount(plans.length, 'prepared plan')}. Once the readings are in, run plan --readings FILE.`,
  ];
}
