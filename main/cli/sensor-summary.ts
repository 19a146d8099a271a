import type { Answer } from '../../model/answer.ts';
import { formatCount, formatList, formatMoney, formatNumber } from '../../model/format.ts';
import { curveVerdict, MAY_STILL_EARN, noiseWords, ON_AVERAGE, playbookEntries, playbookIn } from '../../model/sensing-words.ts';
import type { Sensing } from '../../model/sensing.ts';
import { learningLines } from './logs/summary.ts';

function deployment({ blind, chosen }: Sensing, answer: Answer): string[] {
  const { currency, status } = answer;
  if (chosen.length === 0)
    return [
      `Deploy no sensors: none within the budget ${status === 'optimal' ? 'raises' : 'was found to raise'} the guarantee.`,
      `${MAY_STILL_EARN} With a log, --from-logs shows what they earn.`,
    ];
  return [
    `Without sensors the guarantee is ${formatMoney(blind, currency)}. ${noiseWords(answer) ?? ''}`.trim(),
    '',
    `Deploy ${formatCount(chosen.length, 'sensor')}`,
    ...chosen.map(
      ({ name, jobs, adds }) =>
        `  ${name}: reads ${formatList(jobs.map((job) => job.name))}${adds === null ? '' : `; without it the guarantee falls by ${formatMoney(adds, currency)}`}`,
    ),
  ];
}

function curveLines(sensing: Sensing, currency: string): string[] {
  if (!sensing.curve) return [];
  const points = sensing.curve.map(
    ({ budget, value, proven }) =>
      `  ${formatNumber(budget).padStart(8)}${formatMoney(value, currency).padStart(14)}${proven ? '' : ' or more'}`,
  );
  return ['', 'Guarantee by sensor budget, from blind to seeing everything', ...points, curveVerdict(sensing, currency)];
}

function onTheDay({ chosen }: Sensing, answer: Answer): string[] {
  const playbook = playbookIn(answer);
  if (!playbook)
    return chosen.length === 0
      ? []
      : [
          '',
          `The guarantee rests on ${formatCount(answer.plans.length, 'prepared plan')}. Once the readings are in, run plan --readings FILE.`,
        ];
  return [
    '',
    'Playbook: the clear cases, with the other readings as usual',
    ...playbookEntries(answer, playbook).flatMap(({ name, when, does, skips }) => [
      `  ${name}: ${when}.`,
      `    ${[does.length > 0 && `Does ${formatList(does)}.`, skips.length > 0 && `Skips ${formatList(skips)}.`].filter(Boolean).join(' ')}`,
    ]),
    'For any readings, use the Sensors screen, or the scores in --json. --out FILE writes the plans.',
  ];
}

export function sensorLines(sensing: Sensing, answer: Answer): string[] {
  if (sensing.fromLogs) return learningLines(sensing, answer);
  return [
    ...(sensing.average ? [ON_AVERAGE] : []),
    ...deployment(sensing, answer),
    ...curveLines(sensing, answer.currency),
    ...onTheDay(sensing, answer),
  ];
}
