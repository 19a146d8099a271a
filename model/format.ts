/** How figures and times are put into words, the same on screen and on the command line. */

const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];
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

/** The clock time of an answer's ISO time, which is already in the project's zone. */
export function formatClock(iso: string): string {
  return iso.slice(11, 16);
}

/** The same with its date, as a table's cell spells it. */
export function formatDateTime(iso: string): string {
  return `${iso.slice(0, 10)} ${formatClock(iso)}`;
}

export function formatDay(iso: string): string {
  const date = new Date(`${iso.slice(0, 10)}T00:00:00Z`);
  return `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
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
