import { formatDateTime, rounded } from '../format.ts';
import type { OutputTable } from '../output.ts';
import type { Presenter } from '../presenter.ts';
import { usualScenarioName } from './scenario.ts';
import type { Nearby, Replay, ShiftChances, WorstDay } from './types.ts';

export function chancesTable(shifts: readonly ShiftChances[], timeZone: string): OutputTable {
  return {
    title: 'Chances by shift',
    rows: [
      [
        'worker',
        'shift_start',
        'jobs',
        'chance_of_breaking_a_limit',
        'chance_past_limit',
        'chance_of_missed_window',
        'chance_of_overtime',
        'mean_overtime',
      ],
      ...shifts.map(({ worker, start, jobs, broken, pastLimit, missedWindow, overtime, overtimeMinutes }) => [
        worker,
        formatDateTime(start, timeZone),
        jobs,
        ...[broken, pastLimit, missedWindow, overtime, overtimeMinutes].map(rounded),
      ]),
    ],
    kinds: ['text', 'time'],
  };
}

export function figureTable(title: string, figures: Readonly<Record<string, number>>): OutputTable {
  return { title, rows: [['figure', 'amount'], ...Object.entries(figures).map(([name, amount]) => [name, rounded(amount)])] };
}

function replayTables(
  { shifts, jobs, days, expected, risk, spread: { least, low, median, high, most } }: Replay,
  timeZone: string,
): OutputTable[] {
  const figures = { days, risk, mean_value: expected, least, percentile_5: low, median, percentile_95: high, most };
  return [
    chancesTable(shifts, timeZone),
    {
      title: 'Troublesome jobs',
      rows: [
        ['job', 'worker', 'shift_start', 'adds_to_chance_of_breaking', 'adds_mean_overtime', 'chance_of_missing_own_window'],
        ...jobs.map(({ job, worker, start, breaks, overtimeMinutes, missedWindow }) => [
          job,
          worker,
          formatDateTime(start, timeZone),
          ...[breaks, overtimeMinutes, missedWindow].map(rounded),
        ]),
      ],
      kinds: ['text', 'text', 'time'],
    },
    figureTable('Replay', figures),
  ];
}

function worstDayTable({ delays, slowTrips = [], falls }: WorstDay, timeZone: string): OutputTable {
  return {
    title: 'Worst day',
    rows: [
      ['job', 'worker', 'start', 'end', 'overrun', 'misses_window', 'fall_in_value'],
      ...delays.map(({ job, worker, start, end, minutes, missesWindow }) => [
        job,
        worker,
        formatDateTime(start, timeZone),
        formatDateTime(end, timeZone),
        rounded(minutes),
        missesWindow ? 'yes' : 'no',
        '',
      ]),
      ...slowTrips.map(({ worker, to, minutes }) => [
        to === undefined ? 'Trip back' : `Trip to ${to}`,
        worker,
        '',
        '',
        rounded(minutes),
        '',
        '',
      ]),
      ...falls.map(({ job, amount }) => [job, '', '', '', '', '', rounded(amount)]),
    ],
    kinds: ['text', 'text', 'time', 'time'],
  };
}

/** Its first four columns are those of the scenarios table. */
function nearbyTable(nearby: Nearby): OutputTable {
  const rows = nearby.changes.map(({ job, change, from, to }) => [usualScenarioName(nearby), job, change, to, from]);
  return { title: 'Nearby estimates', rows: [['scenario', 'subject', 'change', 'to', 'estimate'], ...rows] };
}

export const STRESS_PRESENTER: Presenter = {
  listName: 'Chances by shift',
  listFirst: true,
  tables: ({ stress, timeZone }) =>
    stress
      ? [
          ...(stress.replay ? replayTables(stress.replay, timeZone) : []),
          worstDayTable(stress.worstDay, timeZone),
          ...(stress.nearby ? [nearbyTable(stress.nearby)] : []),
        ]
      : [],
};
