import type { Answer } from '../../../model/answer.ts';
import { formatMoney } from '../../../model/format.ts';
import type { Load, Staffing } from '../../../model/staffing/types.ts';
import { dayWords, formatHours, KIND_WORDS, lossWords, rangeWords, spendOf } from '../../../model/staffing/words.ts';

/** The first `textColumns` are flush left, and the rest flush right. */
function aligned(rows: readonly (readonly string[])[], textColumns: number): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  return rows.map(
    (row) =>
      `  ${row.map((cell, column) => (column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]))).join('  ')}`,
  );
}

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
      : [`Shopping list: ${formatMoney(spendOf(staffing), currency)}`, ...aligned([['', '', '', 'Cost', 'Lost without it'], ...rows], 3)]),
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
    ...aligned([['', '', 'Usual: needed', 'available', 'Worst: needed', 'available'], ...rows], 2),
  ];
}

function rangeLines({ ranges, surveyed }: Staffing): string[] {
  const rows = ranges.map(({ job, duration, maxDuration, was }) => [
    job,
    rangeWords(duration, maxDuration),
    `was ${rangeWords(was.duration, was.maxDuration)}`,
  ]);
  return [
    ...(rows.length > 0 ? ['', 'New ranges', ...aligned(rows, 1)] : []),
    ...(surveyed.some(({ result }) => result === undefined)
      ? ['', 'Once the surveys are in, run staffing --readings FILE. --out FILE.xlsx has a sheet to fill in.']
      : []),
  ];
}

export function staffingLines({ staffing, currency }: Answer): string[] {
  return staffing ? [...listLines(staffing, currency), ...hoursLines(staffing), ...rangeLines(staffing)] : [];
}
