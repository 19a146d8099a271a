/** The one clock, in milliseconds. Every thread reads the same time, and neither sleep nor setting the date moves it. */
export function now(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}
