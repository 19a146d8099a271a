/** A plan's formats bear their file endings: `zip` holds a calendar per worker, and `html` the day sheets. */
export const PLAN_FORMATS = ['csv', 'xlsx', 'ics', 'zip', 'html'] as const;

/** `readings` is a CSV sheet for the chosen sensors, to fill in and read back. `list` is a question's own table, as CSV. */
export const EXPORT_FORMATS = [...PLAN_FORMATS, 'readings', 'list'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];
