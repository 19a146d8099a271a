/** How figures and times are put into words, the same on screen and on the command line. */
import { instantOf, Zone } from './zone.ts';

export const WEEKDAYS: readonly string[] = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

export function formatNumber(value: number): string {
  const shown = Math.round(value * 100) / 100;
  const digits = Number.isInteger(shown) ? 0 : 2;
  return Math.abs(shown)
    .toFixed(digits)
    .replace(/\B(?=(\d{3})+(?!\d))/g, ',')
    .replace(/^/, shown < 0 ? '−' : '');
}

const CURRENCY_SIGNS = new Map([
  ['EUR', '€'],
  ['GBP', '£'],
  ['USD', '$'],
  ['JPY', '¥'],
  ['INR', '₹'],
]);

export function formatMoney(value: number, currency = ''): string {
  const sign = CURRENCY_SIGNS.get(currency.toUpperCase()) ?? currency;
  const figure = formatNumber(value);
  return sign.length > 1 ? `${figure} ${sign}` : figure.replace(/^−?/, (minus) => minus + sign);
}

export function formatMinutes(minutes: number): string {
  const whole = Math.round(minutes);
  if (whole === 0 && minutes > 1e-6) return 'under 1 min';
  if (whole < 100) return `${whole} min`;
  return whole % 60 === 0 ? `${whole / 60} h` : `${Math.floor(whole / 60)} h ${whole % 60} min`;
}

const zones = new Map<string, Zone>();

/** Only in the hour that repeats when the clocks go back does a time need its offset. */
function offsetIfRepeated(iso: string, timeZone: string | undefined): string {
  if (timeZone === undefined) return '';
  const zone = zones.get(timeZone) ?? new Zone(timeZone);
  zones.set(timeZone, zone);
  return zone.instantsAt(zone.wallAt(instantOf(iso))).length > 1 ? iso.slice(19) : '';
}

/** The clock time of an answer's ISO time, which is already in the project's zone. Given that zone, the repeated hour reads 02:30+01:00. */
export function formatClock(iso: string, timeZone?: string): string {
  return iso.slice(11, 16) + offsetIfRepeated(iso, timeZone);
}

/** The same with its date, as a table's cell spells it. */
export function formatDateTime(iso: string, timeZone?: string): string {
  return `${iso.slice(0, 10)} ${formatClock(iso, timeZone)}`;
}

/** The same with its seconds, if it has any. */
export function formatExactDateTime(iso: string, timeZone: string): string {
  return `${iso.slice(0, 10)} ${iso.slice(11, 19).replace(/:00$/, '')}${offsetIfRepeated(iso, timeZone)}`;
}

/** A clock time, with its day where that is not the day of `from`. */
export function formatTimeFrom(from: string, iso: string, timeZone: string): string {
  return `${iso.slice(0, 10) === from.slice(0, 10) ? '' : `${formatDay(iso)} `}${formatClock(iso, timeZone)}`;
}

export function formatSpan(from: string, { start, end }: { readonly start: string; readonly end: string }, timeZone: string): string {
  return `${formatTimeFrom(from, start, timeZone)}–${formatTimeFrom(start, end, timeZone)}`;
}

/** From 0 for a Monday. */
export function weekdayOf(iso: string): number {
  return (new Date(iso.slice(0, 10)).getUTCDay() + 6) % 7;
}

export function formatDay(iso: string): string {
  const date = new Date(`${iso.slice(0, 10)}T00:00:00Z`);
  return `${WEEKDAYS[weekdayOf(iso)]} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
}

export function formatCount(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

/** "A, B and C"; past `most` items, "A, B and 5 more". */
export function formatList(items: readonly string[], joiner: 'and' | 'or' = 'and', most = 6): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${joiner} ${shown.at(-1)}`;
}

/** An amount for an exported table, without the dust that sums of decimals leave. */
export function rounded(amount: number): number {
  return Math.round(amount * 1e6) / 1e6;
}

/** An estimate, which has no use for pence once it is large. */
export const formatRoughMoney = (amount: number, currency: string): string =>
  formatMoney(Math.abs(amount) < 100 ? amount : Math.round(amount), currency);
