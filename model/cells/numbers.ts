import { quoted, type Spelling, Unreadable } from './cell.ts';

const CURRENCY = /^(?:[A-Z]{0,2}\p{Sc}|[A-Z]{3}|kr\.?|Fr\.|zł)\s*|\s*(?:\p{Sc}|[A-Z]{3}|kr\.?|zł|Kč)$/u;
/** A thousand and more to some planners, and a little over one to others. */
export const EITHER_WAY = /^[1-9]\d{0,2}[.,]\d{3}$/;
const DECIMAL = /^(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^(\d{1,3}(?:([., '’])\d{2,3})*?(?:([., '’])\d{3}))(?:([.,])(\d*))?$/;
const LARGEST = 1e12;

function unsigned(digits: string, spelling: Spelling): number | Unreadable | undefined {
  if (EITHER_WAY.test(digits)) {
    const [whole, part] = digits.split(/[.,]/);
    const mark = digits.includes('.') ? spelling.point : spelling.comma;
    if (mark !== 'unclear') return Number(mark === 'decimal' ? `${whole}.${part}` : whole + part);
    return new Unreadable(
      `${quoted(digits)} could be ${whole}${part} or a little over ${whole}.`,
      'Write it without a thousands mark, or set decimal_mark to point or comma.',
      'decimal_mark',
    );
  }
  if (DECIMAL.test(digits)) return Number(digits.replace(',', '.'));
  const grouped = GROUPED.exec(digits);
  if (!grouped) return undefined;
  const [, whole, firstMark, mark, decimalMark, part] = grouped as (string | undefined)[];
  if ((firstMark && firstMark !== mark) || decimalMark === mark) return undefined;
  return Number(`${whole?.replace(/\D/g, '')}.${part ?? ''}`);
}

export function parseNumber(text: string, spelling: Spelling): number | Unreadable {
  const tidy = text
    .replace(/\s/g, ' ')
    .replace(/^[−–]/, '-')
    .replace(/^([\d.,]+)-$/, '-$1');
  const size = unsigned(tidy.replace(/^[+-] ?/, ''), spelling);
  if (size === undefined) return new Unreadable(`${quoted(text)} is not a number.`, 'Write a number such as 12 or 12.5.');
  if (size instanceof Unreadable) return size;
  if (size > LARGEST) return new Unreadable(`${quoted(text)} is too large.`, 'Write a number below a million million.');
  return tidy.startsWith('-') ? 0 - size : size;
}

/** A number that may carry a currency sign, or an accountant's brackets for minus. */
export function parseMoney(text: string, spelling: Spelling): number | Unreadable {
  const bracketed = /^\((.*)\)$/.exec(text)?.[1];
  const [, sign, rest] = /^([-−–+]?)\s*(.*)$/s.exec(bracketed ?? text) ?? [];
  const amount = parseNumber((bracketed === undefined ? sign : '-') + rest.replace(CURRENCY, '').replace(/[.,][-–]$/, ''), spelling);
  if (amount instanceof Unreadable && !/^[^a-z]*\d[^a-z]*$/i.test(rest.replace(CURRENCY, '')))
    return new Unreadable(`${quoted(text)} is not an amount.`, 'Write a number such as 250.');
  return amount;
}

export function parseShare(text: string, spelling: Spelling): number | Unreadable {
  const percent = /^(.+?)\s*%$/.exec(text);
  // No share reaches a thousand, so its mark is a decimal one.
  const share = parseNumber(percent?.[1] ?? text, { ...spelling, point: 'decimal', comma: 'decimal' });
  return percent && typeof share === 'number' ? share / 100 : share;
}

/** The decimal mark that a cell leaves no doubt about, if any. */
export function decimalMarkShown(text: string): '.' | ',' | undefined {
  const digits = /[\d.,]*\d/.exec(text)?.[0] ?? '';
  const mark = /([.,])\d+$/.exec(digits)?.[1] as '.' | ',' | undefined;
  if (!mark || EITHER_WAY.test(digits)) return undefined;
  if (digits.indexOf(mark) === digits.lastIndexOf(mark)) return mark;
  return mark === '.' ? ',' : '.';
}
