/** `readings` is a CSV sheet for the chosen sensors, to fill in and read back. */
export const EXPORT_FORMATS = ['csv', 'xlsx', 'ics', 'readings'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];
