import { quoted, type Spelling, Unreadable } from './cell.ts';
import { EXCEL_EPOCH_DAY, parseDate } from './dates.ts';

/** A clock time, perhaps with its day and its offset from UTC. */
export interface WrittenTime {
  readonly minutes: number;
  readonly day?: number;
  readonly offset?: number;
}

const CLOCK = /^(\d{1,2})(?:[:.h]?([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?)? ?(?:([ap])\.? ?m\.?|h|hrs|uhr)?$/;
/** A date and time that has lost its format in a spreadsheet. */
const SERIAL = /^([3-6]\d{4})[.,](\d+)$/;
const DATE_AND_CLOCK =
  /^(.{6,}?)(?:t|,? (?:at )?)(\d{1,2}(?:[:.]\d\d[\d:.,]*(?: ?[ap]\.? ?m\.?)?| ?[ap]\.?m\.?)) ?(z|utc|[+-]\d\d(?::?\d\d)?)?$/;

function clockMinutes(text: string): number | undefined {
  // 0.25 is how Excel holds 06:00, so it must not pass for 00:25.
  const parts = /^0\.\d+$/.test(text) ? null : (CLOCK.exec(text) as (string | undefined)[] | null);
  if (!parts) return undefined;
  const [, writtenHour, minute = '0', second = '0', half] = parts;
  const hour = Number(writtenHour);
  if (half && (hour < 1 || hour > 12)) return undefined;
  const minutes = (half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour) * 60 + Number(minute) + Number(second.replace(',', '.')) / 60;
  return minutes <= 1440 ? minutes : undefined;
}

function offsetMinutes(text: string): number {
  const parts = /^([+-])(\d\d):?(\d\d)?$/.exec(text) as (string | undefined)[] | null;
  return parts ? (parts[1] === '-' ? -1 : 1) * (Number(parts[2]) * 60 + Number(parts[3] ?? 0)) : 0;
}

export function parseTime(text: string, spelling: Spelling): WrittenTime | Unreadable {
  const tidy = text
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/^(noon|midday)$/, '12:00')
    .replace(/^midnight$/, '00:00');
  const serial = SERIAL.exec(tidy);
  if (serial) return { day: Number(serial[1]) + EXCEL_EPOCH_DAY, minutes: Math.round(Number(`0.${serial[2]}`) * 86_400) / 60 };
  const full = DATE_AND_CLOCK.exec(tidy);
  const minutes = clockMinutes(full?.[2] ?? tidy);
  if (minutes === undefined) return new Unreadable(`${quoted(text)} is not a time.`, 'Write a time such as 08:30, or 2027-03-01 08:30.');
  if (!full) return { minutes };
  const day = parseDate(full[1], spelling);
  if (day instanceof Unreadable) return day;
  return full[3] ? { minutes, day, offset: offsetMinutes(full[3]) } : { minutes, day };
}
