import { dirname, join } from 'node:path';
import type { ExportFormat } from '../../model/export-formats.ts';
import { refuse } from '../../model/faults.ts';
import type { Topic } from '../../model/stored.ts';
import { answerFile } from '../files/answer-out.ts';
import { safeFileName, writeBytes } from '../files/disk.ts';
import { projectWorkbook, templateWorkbook } from '../files/tables-out.ts';
import type { Handlers } from './api.ts';
import type { Delivery } from './contract.ts';
import type { Host } from './host.ts';
import type { Session } from './session.ts';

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

export function exportHandlers(host: Host, session: Session): Pick<Handlers, 'exportAnswer' | 'exportProject' | 'exportTemplate'> {
  async function deliver(title: string, ending: string, bytes: Uint8Array, folder = dirname(session.store.path)): Promise<Delivery> {
    const name = `${safeFileName(title)}.${ending}`;
    if (!host.dialogs) return { download: { name, base64: Buffer.from(bytes).toString('base64') } };
    const savedTo = await host.dialogs.chooseTarget(join(folder, name));
    if (savedTo === undefined) return null;
    writeBytes(savedTo, bytes);
    return { savedTo };
  }

  return {
    async exportAnswer({ id, format }) {
      const { topic, answer } =
        session.store.answers.byId(id) ?? refuse(session.name, 'This answer is no longer kept.', 'Plan again, then export.');
      const bytes = await answerFile(answer, format, session.name, session.store.sheets);
      return deliver(
        `${session.name} ${FORMAT_WORDS[format] ?? FILE_WORDS[topic]}`,
        format === 'readings' || format === 'list' ? 'csv' : format,
        bytes,
      );
    },
    exportProject: async () => deliver(session.name, 'xlsx', await projectWorkbook(session.store.sheets)),
    exportTemplate: async () => deliver('Headroom template', 'xlsx', await templateWorkbook(), host.projectsFolder),
  };
}
