/** The tables and columns that format 1 knew, in its order. Any other column of such a file was a note. This list never changes. */
export const FORMAT_1_COLUMNS: Readonly<Partial<Record<string, readonly string[]>>> = Object.fromEntries(
  Object.entries({
    workers: 'name skills overtime_cost base',
    shifts: 'worker date start end overtime_limit break_start break_end from to callout late_callout max_late_callout booked',
    jobs: 'name duration max_duration value min_value required skills date earliest latest site worker start kind mean_value value_spread',
    sites: 'name x y lat lon',
    travel: 'from to minutes',
    scenarios: 'scenario probability subject change to date',
    sensors: 'name jobs reads cost accuracy bought',
    measures: 'name subject cost max_duration bought',
    history: 'kind duration',
    settings: 'setting value',
  }).map(([table, columns]) => [table, columns.split(' ')]),
);
