import type { Answer } from '../../model/answer.ts';
import type { Plan, PlannedShift } from '../../model/plan.ts';
import { isCostOnly } from '../../model/presenter.ts';
import { formatClock, formatDay, formatMinutes, formatMoney, formatNumber } from '../../model/format.ts';
import { nameKey } from '../../model/names.ts';

export interface Difference {
  readonly job: string;
  /** Where each plan has it, in words. */
  readonly places: readonly [string, string];
  /** It is on the same shift in both, at another time. */
  readonly onlyTime: boolean;
}

export interface Figure {
  readonly label: string;
  readonly values: readonly [string, string];
  /** The second less the first. Empty where they are level. */
  readonly change: string;
}

interface Whereabouts {
  readonly name: string;
  readonly shift?: string;
  readonly words: string;
}

function whereabouts({ shifts, left }: Plan, withDay: boolean): Map<string, Whereabouts> {
  const all: Whereabouts[] = [
    ...shifts.flatMap(({ worker, start: shiftStart, jobs }) =>
      jobs.map(({ name, start }) => ({
        name,
        shift: `${nameKey(worker)} ${shiftStart}`,
        words: `${worker}, ${withDay ? `${formatDay(start)} ` : ''}${formatClock(start)}`,
      })),
    ),
    ...left.map(({ name }) => ({ name, words: 'Left out' })),
  ];
  return new Map(all.map((entry) => [nameKey(entry.name), entry]));
}

/** The jobs that two plans treat differently; those that change shift come first. */
export function differencesOf(first: Plan, second: Plan): Difference[] {
  const withDay = new Set([...first.shifts, ...second.shifts].flatMap(({ start, end }) => [start.slice(0, 10), end.slice(0, 10)])).size > 1;
  const both = [whereabouts(first, withDay), whereabouts(second, withDay)];
  return [...new Map([...both[0], ...both[1]])]
    .flatMap(([key, { name }]): Difference[] => {
      const [a, b] = both.map((places) => places.get(key));
      const [here, there] = [a, b].map((place) => place?.words ?? 'Not in its tables');
      return here === there && a?.shift === b?.shift
        ? []
        : [{ job: name, places: [here, there], onlyTime: a?.shift !== undefined && a.shift === b?.shift }];
    })
    .sort((a, b) => Number(a.onlyTime) - Number(b.onlyTime));
}

export function figuresOf(answers: readonly [Answer, Answer]): Figure[] {
  const money = (amount: number): string => formatMoney(amount, answers[0].currency);
  const costs = answers.some(isCostOnly);
  const total =
    (of: (shift: PlannedShift) => number) =>
    ({ plans }: Answer): number =>
      plans[0].shifts.reduce((sum, shift) => sum + of(shift), 0);
  function figure(label: string, of: (answer: Answer) => number | null, format: (amount: number) => string, always = false): Figure[] {
    const [a, b] = answers.map(of);
    const gain = a === null || b === null ? 0 : b - a;
    const [first, second] = [a, b].map((amount) => (amount === null ? 'None' : format(amount)));
    return always || a || b
      ? [
          {
            label,
            values: [first, second],
            change: first === second || gain === 0 ? '' : `${gain > 0 ? '+' : '−'}${format(Math.abs(gain))}`,
          },
        ]
      : [];
  }
  return [
    ...figure(costs ? 'Costs at most' : 'Guaranteed at least', ({ value }) => (value !== null && costs ? -value : value), money, true),
    ...figure('Rules broken', ({ plans }) => plans[0].broken.length, formatNumber),
    ...figure(
      'Jobs planned',
      total(({ jobs }) => jobs.length),
      formatNumber,
      true,
    ),
    ...figure('Required jobs left out', ({ plans }) => plans[0].left.filter((job) => job.required).length, formatNumber),
    ...figure(
      'Shifts used',
      total(({ jobs }) => Math.min(1, jobs.length)),
      formatNumber,
      true,
    ),
    ...figure(
      'Travel',
      total((shift) => shift.travelMinutes),
      formatMinutes,
    ),
    ...figure(
      'Overtime on a bad day',
      total((shift) => shift.overtimeMinutes),
      formatMinutes,
    ),
    ...figure('Overruns per shift', ({ caution }) => caution.overrunsPerShift, formatNumber, true),
  ];
}
