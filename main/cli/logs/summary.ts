import type { Answer } from '../../../model/answer.ts';
import { formatCount, formatList, formatNumber, formatRoughMoney } from '../../../model/format.ts';
import type { Learning } from '../../../model/logs/learning.ts';
import { areTooHopeful, basisWords, dropsWords, gainWords, hoursWords, outcomeTable, paybackWords } from '../../../model/logs/words.ts';
import type { Sensing } from '../../../model/sensing.ts';

const line = (first: string, width: number, ...cells: readonly string[]): string =>
  `  ${first.padEnd(width)}${cells.map((cell) => cell.padStart(20)).join('')}`;

function gainLines(learning: Learning, currency: string): string[] {
  const { sensed, blind, curve, payback, suggested } = learning;
  const [, ...measures] = outcomeTable(learning).rows;
  const gain = (value: number): string => formatRoughMoney(value - blind.value, currency);
  return [
    ...(suggested && areTooHopeful(suggested)
      ? [dropsWords(suggested, currency), `To use them, add --set drops=${suggested.drops} --set drop_total=${suggested.dropTotal}.`]
      : []),
    '',
    `An average day brings ${formatRoughMoney(sensed.value, currency)}. ${gainWords(learning, currency)}`,
    ...[hoursWords(learning), payback && paybackWords(payback, currency)].filter((said) => said !== undefined),
    basisWords(learning),
    '',
    line('', 32, 'Without sensors', 'With sensors'),
    ...measures.map(([label, ...figures]) => line(String(label), 32, ...figures.map((figure) => formatNumber(Number(figure))))),
    '',
    line('Gain by sensor budget', 32, 'Chosen from the log', 'Most variable jobs'),
    ...curve.map(({ budget, chosen, mostVariable }) => line(formatNumber(budget), 32, gain(chosen), gain(mostVariable))),
  ];
}

export function learningLines({ chosen }: Sensing, { learning, currency }: Answer): string[] {
  const reads = ({ name, jobs }: Sensing['chosen'][number]): string =>
    jobs.length === 1 && jobs[0].name === name ? `  ${name}` : `  ${name}: reads ${formatList(jobs.map((job) => job.name))}`;
  return [
    ...(learning ? gainLines(learning, currency) : []),
    '',
    ...(chosen.length === 0
      ? ['Deploy no sensors: none within the budget was found to add anything on the logged days.']
      : [
          `Deploy ${formatCount(chosen.length, 'sensor')}`,
          ...chosen.map(reads),
          '',
          'Each morning, run plan --readings FILE --from-logs.',
        ]),
  ];
}
