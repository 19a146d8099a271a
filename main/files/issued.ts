/** What earlier calendars held, so that the next can update and cancel it. It is read back from Headroom's own files. */
import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import { unzipSync } from 'fflate';
import type { ExportFormat } from '../../model/export-formats.ts';
import type { Source } from '../api/sources.ts';
import { readBytes } from './disk.ts';

type Store = NonNullable<Source['store']>;

export interface IssuedEvent {
  readonly uid: string;
  /** The worker whose own calendar held it. Absent for the team's. */
  readonly owner?: string;
  /** The date of its shift. */
  readonly day: string;
  readonly start: string;
  readonly end: string;
  readonly summary: string;
  readonly sequence: number;
}

export const OWNER_PROPERTY = 'X-HEADROOM-WORKER';
const ATTACHMENT = 'calendars';
const MS_KEPT = 35 * 86_400_000;
const MOST_BYTES_UNZIPPED = 100e6;

export const isCalendar = (format: ExportFormat): boolean => format === 'ics' || format === 'zip';

const valueOf = (text: string, property: string): string | undefined => new RegExp(`^${property}:(.*)`, 'm').exec(text)?.[1];
const isoOf = (stamp = ''): string => stamp.replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)/, '$1-$2-$3T$4:$5:');
const unescaped = (text: string): string => text.replace(/\\(.)/g, (_, character: string) => (character === 'n' ? '\n' : character));

function eventsOfCalendar(bytes: Uint8Array, fileOwner?: string): IssuedEvent[] {
  const unfolded = new TextDecoder().decode(bytes).replace(/\r?\n[ \t]/g, '');
  const [head, ...events] = unfolded.split(/^BEGIN:VEVENT/m);
  if (!valueOf(head, 'PRODID')?.includes('Headroom')) return [];
  const named = valueOf(unfolded, OWNER_PROPERTY);
  const owner = named === undefined ? fileOwner : Buffer.from(named, 'base64url').toString();
  return events.flatMap((event) => {
    const [uid, start, end] = [valueOf(event, 'UID'), isoOf(valueOf(event, 'DTSTART')), isoOf(valueOf(event, 'DTEND'))];
    if (uid === undefined || Number.isNaN(Date.parse(start) + Date.parse(end))) return [];
    const day = /^\d{4}-\d\d-\d\d/.exec(uid)?.[0] ?? start.slice(0, 10);
    return [
      {
        uid,
        owner,
        day,
        start,
        end,
        summary: unescaped(valueOf(event, 'SUMMARY') ?? ''),
        sequence: Number(valueOf(event, 'SEQUENCE')) || 0,
      },
    ];
  });
}

/** Of a calendar, or a zip file of them. Any other file has none. */
export function eventsIn(bytes: Uint8Array): IssuedEvent[] {
  if (String.fromCharCode(...bytes.subarray(0, 2)) !== 'PK') return eventsOfCalendar(bytes);
  let room = MOST_BYTES_UNZIPPED;
  try {
    const files = unzipSync(bytes, { filter: ({ name, originalSize }) => name.endsWith('.ics') && (room -= originalSize) >= 0 });
    return Object.entries(files).flatMap(([name, calendar]) => eventsOfCalendar(calendar, parse(name).name));
  } catch {
    return [];
  }
}

function newest(events: readonly IssuedEvent[]): IssuedEvent[] {
  const inOrder = events.toSorted((a, b) => a.sequence - b.sequence);
  return [...new Map(inOrder.map((event) => [JSON.stringify([event.uid, event.owner]), event])).values()];
}

/** By the project's record, and by the file that is about to be replaced. */
export function lastIssued(store?: Store, replaced?: string): IssuedEvent[] {
  const recorded = JSON.parse(store?.attachments.text(ATTACHMENT) ?? '[]') as IssuedEvent[];
  return newest([...recorded, ...(replaced !== undefined && existsSync(replaced) ? eventsIn(readBytes(replaced).bytes) : [])]);
}

/** Undo cannot take a calendar back, so it leaves this record alone. Days long before the calendar's, and before today, are forgotten. */
export function recordIssue(store: Store, calendar: Uint8Array): void {
  const fresh = eventsIn(calendar);
  const since = fresh.reduce((first, { day }) => Math.min(first, Date.parse(day)), Date.now()) - MS_KEPT;
  const kept = newest([...lastIssued(store), ...fresh]).filter(({ day }) => Date.parse(day) >= since);
  store.attachments.put(ATTACHMENT, JSON.stringify(kept), { undoable: false });
}
