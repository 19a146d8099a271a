/** A row with `days` stands for one job or shift on each of them. This is how those are called. */
import { isoDate } from './cells/dates.ts';

export function repeatName(name: string, day: number): string {
  return `${name} @ ${isoDate(day)}`;
}

export function repeatId(id: string | undefined, day: number | undefined): string | undefined {
  return id === undefined || day === undefined ? id : `${id}@${isoDate(day)}`;
}

/** The row's name and the date in `NAME @ 2027-03-01`. Any other name has no date. */
export function splitRepeatName(name: string): { readonly name: string; readonly date?: string } {
  const date = / @ (\d{4}-\d\d-\d\d)$/.exec(name);
  return date ? { name: name.slice(0, date.index), date: date[1] } : { name };
}
