import type { Answer } from '../../../model/answer.ts';
import { formatMoney } from '../../../model/format.ts';
import type { Load, Staffing } from '../../../model/staffing/types.ts';
import { dayWords, formatHours, KIND_WORDS, lossWords, rangeWords, spendOf } from '../../../model/staffing/words.ts';
import { inColumns } from '../columns.ts';

function listLines(staffing: Staffing, currency: string): string[] {
  const { list, days } = staffing;
  if (!days) return [];
  const rows = list.map((item) => [
    KIND_WORDS[item.kind],
    item.name,
    item.does,
    formatMoney(item.cost, currency),
    lossWords(item, currency),
  ]);
  return [
    '',
    ...(list.length === 0
      ? ['Buy nothing.']
      : [
          `Shopping list: ${formatMoney(spendOf(staffing), currency)}`,
          ...inColumns([['', '', '', 'Cost', 'Lost without it'], ...rows], (column) => column < 3),
        ]),
    '',
    `A usual day adds ${formatMoney(days.usual.cost, currency)}. ${dayWords(days.usual)}`,
    `The worst day adds ${formatMoney(days.worst.cost, currency)}. ${dayWords(days.worst)}`,
  ];
}

function hoursLines({ hours }: Staffing): string[] {
  const cells = ({ needed, regular, overtime }: Load): string[] => [
    formatHours(needed),
    `${formatHours(regular)} + ${formatHours(overtime)}`,
  ];
  const rows = hours.map(({ day, skill, usual, worst }) => [day, skill, ...cells(usual), ...cells(worst)]);
  if (rows.length === 0) return [];
  return [
    '',
    'Hours needed, and available (regular + overtime)',
    ...inColumns([['', '', 'Usual: needed', 'available', 'Worst: needed', 'available'], ...rows], (column) => column < 2),
  ];
}

function rangeLines({ ranges, surveyed }: Staffing): string[] {
  const rows = ranges.map(({ job, duration, maxDuration, was }) => [
    job,
    rangeWords(duration, maxDuration),
    `was ${rangeWords(was.duration, was.maxDuration)}`,
  ]);
  return [
    ...(rows.length > 0 ? ['', 'New ranges', ...inColumns(rows)] : []),
    ...(surveyed.some(({ result }) => result === undefined)
      ? ['', 'Once the surveys are in, run staffing --readings FILE. --out FILE.xlsx has a sheet to fill in.']
      : []),
  ];
}

export function staffingLines({ staffing, currency }: Answer): string[] {
  return staffing ? [...listLines(staffing, currency), ...hoursLines(staffing), ...rangeLines(staffing)] : [];
}
