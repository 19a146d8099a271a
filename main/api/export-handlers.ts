import { dirname, join } from 'node:path';
import type { Store } from '../../db/store.ts';
import type { ExportFormat } from '../../model/export-formats.ts';
import { InputError, refuse } from '../../model/faults.ts';
import type { Topic } from '../../model/stored.ts';
import { answerFile, exportWarning } from '../files/answer-out.ts';
import { isSameFile, safeFileName, writeBytes } from '../files/disk.ts';
import { isCalendar, lastIssued, recordIssue } from '../files/issued.ts';
import { projectWorkbook, templateWorkbook, whatTablesLack } from '../files/tables-out.ts';
import { streetHandlers } from '../streets/handlers.ts';
import type { Delivery, Handlers } from './contract.ts';
import { expectUpToDate, whyOutOfDate } from './freshness.ts';
import type { Host } from './host.ts';
import type { Session } from './session.ts';
import { isProjectFile } from './sources.ts';
import { todayHandlers } from './today-handlers.ts';

const FILE_WORDS: Readonly<Record<Topic, string>> = {
  plan: 'plan',
  sensors: 'prepared plans',
  day: 'plan for the day',
  caution: 'price of caution',
  outlook: 'plan for scenarios',
  replan: 'new plan',
  fallbacks: 'fallback plans',
  booking: 'bookings',
  staffing: 'shopping list',
  risk: 'plan by risk',
  stress: 'stress test',
  priorities: 'recommended plan',
  roads: 'legs',
};
const FORMAT_WORDS: Readonly<Partial<Record<ExportFormat, string>>> = { readings: 'sensors', zip: 'calendars', html: 'day sheets' };

/** The calendar is out by now, so a project that cannot keep its record only warns. */
function whyNotRecorded(store: Store, calendar: Uint8Array): string | undefined {
  try {
    return void recordIssue(store, calendar);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `A later calendar cannot cancel what this one holds. ${error.message}`;
  }
}

export function exportHandlers(
  host: Host,
  session: Session,
): Pick<Handlers, 'exportAnswer' | 'exportThreats' | 'exportProject' | 'exportTemplate'> &
  ReturnType<typeof streetHandlers> &
  ReturnType<typeof todayHandlers> {
  async function deliver(title: string, ending: string, bytes: Uint8Array, folder = dirname(session.store.path)): Promise<Delivery> {
    const name = `${safeFileName(title)}.${ending}`;
    if (!host.dialogs) return { download: { name, base64: Buffer.from(bytes).toString('base64') } };
    const savedTo = await host.dialogs.chooseTarget(join(folder, name));
    if (savedTo === undefined) return null;
    if (isProjectFile(savedTo) || (session.path !== undefined && isSameFile(savedTo, session.path)))
      refuse(savedTo, 'An export cannot take the place of a project.', `End the name in .${ending}.`);
    writeBytes(savedTo, bytes);
    return { savedTo };
  }

  return {
    ...streetHandlers(session, deliver),
    ...todayHandlers(session, deliver),
    async exportAnswer({ id, format, onlyChanges }) {
      const { store, name } = session;
      const stored = store.answers.byId(id) ?? refuse(name, 'This answer is no longer kept.', 'Plan again, then export.');
      const outOfDate = whyOutOfDate(store, stored);
      const issued = isCalendar(format) ? lastIssued(store) : [];
      const bytes = await answerFile(stored.answer, format, name, store.sheets, { outOfDate, issued, store, onlyChanges });
      const ending = format === 'readings' || format === 'list' ? 'csv' : format;
      const delivery = await deliver(
        `${name} ${onlyChanges ? 'changed ' : ''}${FORMAT_WORDS[format] ?? FILE_WORDS[stored.topic]}`,
        ending,
        bytes,
      );
      if (!delivery) return null;
      const trouble = exportWarning(stored.answer, outOfDate);
      const warnings = [trouble && `${trouble} The file says so.`, isCalendar(format) && whyNotRecorded(store, bytes)];
      return { ...delivery, warning: warnings.filter(Boolean).join(' ') || undefined };
    },
    async exportThreats({ id }) {
      const { store, name } = session;
      const stored = store.answers.byId(id) ?? refuse(name, 'This plan is no longer kept.', 'Plan again, then export.');
      const { answer, done } = session.threats.on(expectUpToDate(session, stored), store);
      if (!done || !answer) refuse(name, 'The threats are still being worked out.', 'Export them in a moment.');
      return deliver(`${name} threats`, 'xlsx', await answerFile(answer, 'xlsx', name, store.sheets));
    },
    async exportProject() {
      const { sheets } = session.store;
      const delivery = await deliver(session.name, 'xlsx', await projectWorkbook(sheets));
      return delivery && { ...delivery, warning: whatTablesLack(sheets) };
    },
    exportTemplate: async () => deliver('Headroom template', 'xlsx', await templateWorkbook(), host.projectsFolder),
  };
}
