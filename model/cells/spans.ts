import { LONGEST_FIGURE, quoted, type Spelling, Unreadable } from './cell.ts';
import { parseTime, type WrittenTime } from './times.ts';

export interface WrittenSpan {
  readonly from: WrittenTime;
  readonly to: WrittenTime;
}

const MOST_SPANS = 100;
const NOON = 720;
const HALF_DAYS = new Map([
  ['am', '00:00-12:00'],
  ['morning', '00:00-12:00'],
  ['pm', '12:00-24:00'],
]);

/** In "1-3pm" the first time is in the afternoon too. */
function withSharedHalf(from: WrittenTime, to: WrittenTime, [first, last]: readonly string[]): WrittenSpan {
  const shared = /p\.?m\.?$/i.test(last) && /^[1-9][\d:.]*$/.test(first) && from.minutes + NOON <= to.minutes;
  return { from: shared ? { minutes: from.minutes + NOON } : from, to };
}

/** Dates hold hyphens and slashes too, so each is tried as the middle. */
function parseSpan(written: string, spelling: Spelling): WrittenSpan | Unreadable {
  const text = HALF_DAYS.get(written.toLowerCase()) ?? written;
  let unclear: Unreadable | undefined;
  const middles = text.length > LONGEST_FIGURE ? [] : [...text.matchAll(/[-–—/]|\bto\b/gi)];
  for (const { index, 0: mark } of middles) {
    const halves = [text.slice(0, index).trim(), text.slice(index + mark.length).trim()];
    const [from, to] = halves.map((half) => parseTime(half, spelling));
    if (!(from instanceof Unreadable || to instanceof Unreadable)) return withSharedHalf(from, to, halves);
    if (from instanceof Unreadable && from.settledBy) unclear ??= from;
  }
  return unclear ?? new Unreadable(`${quoted(text)} is not a span of time.`, 'Write spans such as 08:00-10:00; 14:00-16:00.');
}

/** Spans such as `08:00-10:00; 14:00-16:00`, or `2027-03-01T08:00/2027-03-01T10:00`. */
export function parseSpans(text: string, spelling: Spelling): WrittenSpan[] | Unreadable {
  const items = text
    .normalize('NFKC')
    .split(/[;,|\n&]| \/ (?=[\d:. ]+[-–][\d:. ]+(?:$|\/))| or | and /i)
    .map((item) => item.trim())
    .filter(Boolean);
  if (items.length > MOST_SPANS) return new Unreadable(`There are more than ${MOST_SPANS} spans here.`, 'Keep those that the plan needs.');
  const spans = (items.length > 0 ? items : [text]).map((item) => parseSpan(item, spelling));
  return spans.find((span) => span instanceof Unreadable) ?? (spans as WrittenSpan[]);
}
