/** Units that a planner gives once, in a heading or in a row below it, for a whole column. */
import { LONGEST_FIGURE } from '../cells/cell.ts';
import type { CellKind, ColumnDeclaration } from '../table-declaration.ts';
import { words } from './shapes.ts';

const HOURS = /^(h|hrs?|hours?|std|stunden?|heures?|horas?|ore|uur|uren|timmar|tuntia|godz|godziny?|ч|часы|小时|小時)$/i;
const MINUTES = /^(m|mins?|minutes?|minuten|minutos|minuti|minuter|мин|分|分钟)$/i;
const SECONDS = /^(s|secs?|seconds?|sek|sekunden|secondes|segundos)$/i;
const DAYS = /^(d|days?|tage?|jours?|días|giorni|dagen)$/i;
const OTHER_UNIT =
  /^(km|l|litres?|liters?|kg|%|percent|°|deg|degrees|h?h:mm(:ss)?|[dmy]{1,4}([-/.][dmy]{1,4}){2}|y(es)?\/no?|(\p{Sc}|eur|usd|gbp|chf|cad|aud|sek|nok|dkk|pln|jpy|cny|inr)( ?(\/|per) ?(h|hr|hour))?)$/iu;
const UNIT_IN_HEADING = /^(.+?)(?:\s*[([]\s*(?:in )?([^)\]]+?)\.?\s*[)\]]|(?: in |[\s_,]+)(\S+?)\.?)$/;
const BARE_NUMBER = /^\+?[.,]?\d[\d.,' ’]*(e[+-]?\d+)?$/i;

/** The units that she can choose for a column of durations. */
export const DURATION_UNITS = ['minutes', 'hours', 'seconds', 'days'] as const;

export const isHours = (unit: string): boolean => HOURS.test(unit);
export const isBareNumber = (cell: string): boolean => cell.length < LONGEST_FIGURE && BARE_NUMBER.test(cell.normalize('NFKC').trim());

export function durationUnit(unit = ''): (typeof DURATION_UNITS)[number] | undefined {
  return DURATION_UNITS[[MINUTES, HOURS, SECONDS, DAYS].findIndex((units) => units.test(bare(unit)))];
}

function isUnit(text: string): boolean {
  return [HOURS, MINUTES, SECONDS, DAYS, OTHER_UNIT].some((units) => units.test(text));
}

/** "Duration (h)", "duration_hours" and "Value in €" each have a name and a unit. So does "Hours booked". */
export function splitUnit(heading: string): { name: string; unit?: string } {
  const tidy = heading.normalize('NFKC').trim();
  const [, name, bracketed, trailing] = (UNIT_IN_HEADING.exec(tidy) ?? []) as (string | undefined)[];
  const unit = bracketed ?? trailing;
  if (
    name !== undefined &&
    unit !== undefined &&
    isUnit(unit) &&
    !/^(m|km)$/i.test(unit) &&
    (bracketed !== undefined || !/^(l|ore)$/i.test(unit))
  )
    return { name, unit };
  const named = [
    ...words(tidy)
      .split(' ')
      .filter((word) => word.length > 1),
    ...(tidy.match(/%/) ?? []),
  ];
  return { name: tidy, unit: named.find(isHours) ?? named.find((word) => MINUTES.test(word) || word === '%') };
}

function bare(cell: string): string {
  return cell.trim().replace(/^[([](.*)[)\]]$/, '$1');
}

/** It holds nothing but units and dashes, and has one where a figure belongs. */
export function isUnitsRow(row: readonly string[], declared: (at: number) => ColumnDeclaration | undefined): boolean {
  const filled = [...row.keys()].filter((at) => row[at].trim() !== '');
  const isText = (at: number): boolean => ['text', 'list', undefined].includes(declared(at)?.kind);
  return (
    filled.some((at) => !isText(at)) &&
    filled.every((at) => row[at].trim() === '-' || (isUnit(bare(row[at])) && !(isText(at) && declared(at)?.required)))
  );
}

/** Writes the column's unit into a bare number, so that the cell says all by itself. */
export function withUnit(cell: string, columnUnit: string | undefined, kind: CellKind | undefined): string {
  if (columnUnit === undefined || (kind !== 'share' && kind !== 'duration') || !isBareNumber(cell)) return cell;
  const unit = bare(columnUnit);
  const plain = cell
    .normalize('NFKC')
    .trim()
    .replace(/^\+|[' ’]|[.,]$/g, '');
  const figure = /e/i.test(plain) ? String(Number(plain.replace(',', '.'))) : plain;
  if (kind === 'share') return /^(%|percent)$/i.test(unit) ? `${figure}%` : cell;
  const sign = HOURS.test(unit) ? 'h' : SECONDS.test(unit) ? 's' : DAYS.test(unit) && 'd';
  return sign ? figure + sign : cell;
}
