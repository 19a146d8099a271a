import type { Answer } from '../../model/answer.ts';
import type { ExportFormat } from '../../model/export-formats.ts';
import { refuse } from '../../model/faults.ts';
import { formatCount } from '../../model/format.ts';
import type { OutputTable } from '../../model/output.ts';
import { readingsTable, sensingTables } from '../../model/sensing-words.ts';
import type { Sheets } from '../../model/sheets.ts';
import { streetsOf } from '../../model/streets/record.ts';
import { MAP_LICENCE } from '../../model/streets/types.ts';
import { presenterOf } from '../../model/presenters.ts';
import { arrivalsOf } from '../api/arrivals.ts';
import type { Source } from '../api/sources.ts';
import { Briefing, type Handout } from './briefing.ts';
import { writeCsv } from './csv.ts';
import { writeDaySheets } from './day-sheet.ts';
import type { IssuedEvent } from './issued.ts';
import { overviewTables } from './overview-tables.ts';
import { leftTable, planTable, workerTables } from './plan-tables.ts';
import { questionTables } from './question-tables.ts';
import { workbookBytes } from './workbook-thread.ts';

export interface Circumstances {
  /** Why the answer is out of date, if it is. */
  readonly outOfDate?: string;
  /** What earlier calendars held. */
  readonly issued?: readonly IssuedEvent[];
  /** A calendar leaves out what it held before, if that has not changed. */
  readonly onlyChanges?: boolean;
  /** The project's file, which may hold a street map. */
  readonly store?: Source['store'];
}

/** What whoever gets the file must know before she relies on it. */
export function exportWarning({ plans }: Answer, outOfDate?: string): string | undefined {
  const { length } = plans.flatMap(({ broken }) => broken);
  const troubles = [length > 0 && `This plan breaks ${formatCount(length, 'rule')}.`, outOfDate && `Out of date. ${outOfDate}`];
  return troubles.filter(Boolean).join(' ') || undefined;
}

/** On every row, so that it outlives sorting, filtering and printing one sheet. */
function warned(table: OutputTable, warning: string | undefined): OutputTable {
  if (warning === undefined) return table;
  const [headings, ...rows] = table.rows;
  return { ...table, rows: [[...headings, 'warning'], ...rows.map((row) => [...headings.map((_, at) => row[at] ?? ''), warning])] };
}

function workbookTables(answer: Answer, own: readonly OutputTable[], sheets: Sheets, warning: string | undefined): OutputTable[] {
  const broken = answer.plans.flatMap((plan) => plan.broken.map(({ message }) => [message]));
  const notice = warning === undefined ? [] : [{ title: 'Warning', rows: [[warning], ...broken] }];
  if (answer.plans.length === 0) return [...notice, ...own];
  const plans = [warned(planTable(answer), warning), leftTable(answer)];
  const sensed = answer.sensing ? [...sensingTables(answer), readingsTable(answer)] : [];
  return [
    ...notice,
    ...(answer.learning ? sensed : []),
    ...(presenterOf(answer)?.listFirst ? [...own, ...plans] : [...plans, ...own]),
    ...questionTables(answer),
    ...(answer.learning ? [] : sensed),
    ...overviewTables(answer, streetsOf(sheets)?.map ? [`Travel times from map data ${MAP_LICENCE}`] : []),
    ...workerTables(answer, new Briefing(sheets)).map((table) => warned(table, warning)),
  ];
}

/** With the project's `sheets`, what goes to a worker carries the addresses and notes of her jobs. */
export async function answerFile(
  answer: Answer,
  format: ExportFormat,
  name: string,
  sheets: Sheets = {},
  { outOfDate, issued = [], store, onlyChanges }: Circumstances = {},
): Promise<Uint8Array> {
  if (answer.plans.length !== 1 && ['ics', 'zip', 'html'].includes(format)) {
    const problem =
      answer.plans.length === 0
        ? 'This answer is a list, and a calendar or day sheet holds a plan.'
        : `This answer has ${answer.plans.length} plans, and a calendar or day sheet holds one.`;
    refuse(`.${format}`, problem, 'Write it as .csv or .xlsx.');
  }
  const own = presenterOf(answer)?.tables(answer) ?? [];
  const warning = exportWarning(answer, outOfDate);
  const csv = (table: OutputTable): Uint8Array => writeCsv(warned(table, warning));
  const handout = (): Handout => ({ answer, name, warning, onlyChanges, briefing: new Briefing(sheets) });
  switch (format) {
    case 'csv':
      return csv(answer.fallbacks?.orders ? own[1] : planTable(answer));
    case 'list':
      return csv(own.at(0) ?? refuse('.csv', 'This answer has no list.', 'Write its plan instead.'));
    case 'readings':
      return csv(readingsTable(answer));
    case 'xlsx':
      return workbookBytes(workbookTables(answer, own, sheets, warning));
    case 'ics':
      return (await import('./calendar.ts')).writeCalendar(handout(), issued);
    case 'zip':
      return (await import('./calendar.ts')).writeCalendars(handout(), issued);
    case 'html': {
      const arrivals = warning === undefined ? await arrivalsOf(answer, sheets) : undefined;
      const maps = await (await import('../streets/day-maps.ts')).dayMapsOf(answer.plans[0], sheets, store);
      return writeDaySheets({ ...handout(), arrivals }, maps);
    }
  }
}
