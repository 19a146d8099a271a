import type { Answer, CautionLevel } from '../../model/answer.ts';
import { formatMoney } from '../../model/format.ts';

export function cautionLines(levels: readonly CautionLevel[], { currency }: Answer): string[] {
  const line = (...cells: (string | number)[]): string => cells.map((cell) => String(cell).padStart(18)).join('');
  return [
    '',
    line('Overruns per shift', 'Guarantee', 'Jobs done', 'Required left out', 'Proven best'),
    ...levels.map(({ overruns, value, jobs, missing, status }) =>
      line(overruns, formatMoney(value, currency), jobs, missing, status === 'optimal' ? 'yes' : 'no'),
    ),
  ];
}
