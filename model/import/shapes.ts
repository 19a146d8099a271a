/** What a cell looks like, before its column is known. */
import { LONGEST_FIGURE, PLAIN_SPELLING, type Spelling, Unreadable } from '../cells/cell.ts';
import { parseDate } from '../cells/dates.ts';
import { parseCell } from '../cells/parse.ts';
import { parseSpans, type WrittenSpan } from '../cells/spans.ts';
import { parseWeekdays } from '../cells/weekdays.ts';
import { nameKey } from '../names.ts';
import type { CellKind } from '../table-declaration.ts';

const DAY_OFF =
  /^(off|day ?off|d\/?o|rest( day)?|rd|a\/?l|(annual |sick |study |unpaid |on )?leave|(bank |public )?hol(iday)?s?|vacation|pto|sick|absent|unavailable|n\/a|none|frei|urlaub|krank|congé|repos|[-–—]+)$/;
const TICKS = /^[✓✔☑✅√]\uFE0F?$/u;
const CROSSES = /^([-–—☐✗✘]|n\/a)$/i;

/** The value of a cell, or nothing where it is not of this kind. */
export function readAs(kind: CellKind, text: string, spelling: Spelling = PLAIN_SPELLING): ReturnType<typeof parseCell> | undefined {
  const value = parseCell(text.trim(), { kind, label: '', help: '' }, spelling);
  return value instanceof Unreadable ? undefined : value;
}

export function figureOf(kind: 'number' | 'money' | 'share' | 'duration' | 'date', text: string, spelling?: Spelling): number | undefined {
  return readAs(kind, text, spelling) as number | undefined;
}

/** It reads, or will once the planner has said how she writes dates and numbers. */
export function isReadable(value: unknown): boolean {
  return !(value instanceof Unreadable) || value.settledBy !== undefined;
}

/** A day without a time. A bare number is not taken for one. */
export function isDateText(text: string): boolean {
  return (
    text.length <= LONGEST_FIGURE &&
    !/^[\d.,]{1,7}$|:/.test(text.replace(/^\d+\.\d+\.\d+$/, 'day')) &&
    isReadable(parseDate(text, PLAIN_SPELLING))
  );
}

export function isWeekdays(text: string): boolean {
  return text.length <= LONGEST_FIGURE && !(parseWeekdays(text) instanceof Unreadable);
}

/** Spans of clock time. A rota also parts them with a slash, a plus or a space. */
export function spansIn(text: string, spelling: Spelling = PLAIN_SPELLING): WrittenSpan[] | undefined {
  if (text.length > LONGEST_FIGURE || !/\d/.test(text) || isDateText(text)) return undefined;
  const parted = text.replace(/(?<=[-–—] ?[\d:.]+(?: ?[ap]m)?)(?:\s*[/+]\s*|\s+)(?=[\d:.]+(?: ?[ap]m)? ?[-–—])/gi, ';');
  const spans = [text, parted].map((written) => parseSpans(written, spelling));
  return spans.find((read): read is WrittenSpan[] => !(read instanceof Unreadable));
}

export function isWindows(text: string): boolean {
  return text.length <= 10 * LONGEST_FIGURE && !isDateText(text) && isReadable(parseSpans(text, PLAIN_SPELLING));
}

export function isDayOff(text: string): boolean {
  return DAY_OFF.test(nameKey(text));
}

/** Yes or no, where an empty cell is no. */
export function tickOf(text: string): boolean | undefined {
  const cell = text.trim();
  if (cell === '' || CROSSES.test(cell)) return false;
  return TICKS.test(cell) || (readAs('flag', cell) as boolean | undefined);
}

export function sexOf(text: string): 'Female' | 'Male' | undefined {
  const word = nameKey(text);
  return /^(f|w|female|woman)$/.test(word) ? 'Female' : /^(m|male|man)$/.test(word) ? 'Male' : undefined;
}

/** A house number and a street, or a postcode. */
export function isAddress(text: string): boolean {
  return (
    text.length < 3 * LONGEST_FIGURE && /^\d+\w?,? \p{L}{2,}.* \p{L}|\p{L} \d+\w?, .*\p{L}|\b[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2}$/u.test(text)
  );
}

export function clockText(minutes: number): string {
  return [minutes / 60, minutes % 60].map((count) => String(Math.floor(count)).padStart(2, '0')).join(':');
}

/** Lower-case words with a space either side, so that a phrase is found only whole. */
export function words(text: string): string {
  return ` ${nameKey(text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()} `;
}

/** What a tick column is about: “Meds trained” and “Needs meds?” are both about meds. */
export function subjectOf(heading: string): string {
  const subject = heading
    .replace(/\([^()]*\)|\[[^[\]]*\]|[?:*]/g, ' ')
    .replace(/_/g, ' ')
    .replace(
      /\b(only|trained|training|qualified|certified|needed|needs?|required|requires?|reqd?|has|uses?|can( do)?|carers?|staff|y\/n)\b/gi,
      ' ',
    )
    .replace(/[;,|\s]+/g, ' ')
    .trim();
  return subject || heading.replace(/[;,|]/g, ' ').trim();
}

/** The same for two spellings of one subject, such as “ICU bed” and “ICU beds”. */
export function subjectKey(heading: string): string {
  return words(subjectOf(heading))
    .trim()
    .replace(/^(woman|women|lady)$/, 'female')
    .replace(/^(medication|medicine)s?$/, 'med')
    .replace(/s$/, '');
}
