import { join, parse, resolve } from 'node:path';
import { InputError, refuse } from '../../model/faults.ts';
import type { Sheets } from '../../model/sheets.ts';
import { TABLE_NAMES } from '../../model/tables.ts';
import { validate } from '../../model/validate/project.ts';
import { tablesIn, type TablesRead } from '../files/tables-in.ts';
import { EXAMPLES_FOLDER } from '../locations.ts';
import type { Handlers } from './api.ts';
import type { ImportPreview, Upload } from './contract.ts';
import type { Host } from './host.ts';
import type { Session } from './session.ts';
import { EXAMPLES, freePath, welcome } from './shelf.ts';
import { createStore, isProjectFile, openSource, PROJECT_ENDING } from './sources.ts';

function readUploads(files: readonly Upload[]): Promise<TablesRead> {
  return tablesIn(files.map(({ name, base64 }) => ({ name, bytes: Buffer.from(base64, 'base64') })));
}

async function preview(files: readonly Upload[]): Promise<ImportPreview> {
  try {
    const { sheets, notices } = await readUploads(files);
    const tables = TABLE_NAMES.flatMap((table) => (sheets[table] ? [{ table, rows: sheets[table].rows.length }] : []));
    return { tables, faults: validate(sheets).faults, notices };
  } catch (error) {
    if (error instanceof InputError) return { tables: [], faults: error.faults, notices: [] };
    throw error;
  }
}

/** Making, opening, importing and closing projects. */
export function projectHandlers(host: Host, session: Session): Pick<Handlers, 'welcome' | 'create' | 'openExample' | 'open' | 'close' | 'previewImport' | 'importProject'> {
  async function create(name: string, sheets: Sheets, askWhere = true): Promise<void> {
    const suggested = freePath(host, name);
    const chosen = askWhere && host.dialogs ? await host.dialogs.chooseTarget(suggested) : suggested;
    if (chosen === undefined) return;
    if (chosen === session.view()?.path) await session.show(undefined);
    // A save dialog has already asked before replacing the very file that was named.
    await session.show(await createStore(isProjectFile(chosen) ? chosen : chosen + PROJECT_ENDING, sheets, chosen !== suggested && isProjectFile(chosen)));
  }

  return {
    welcome: () => welcome(host),
    create: ({ name }) => create(name, {}),
    async openExample({ id }) {
      const example = EXAMPLES.find((known) => known.id === id) ?? refuse(id, 'There is no such example.', 'Choose one from the welcome screen.');
      await create(example.name, (await openSource(join(EXAMPLES_FOLDER, example.id))).sheets, false);
    },
    async open({ path }) {
      const chosen = path ?? await host.dialogs?.chooseProject(host.projectsFolder);
      if (chosen === undefined) return;
      const { store, sheets } = await openSource(resolve(host.projectsFolder, chosen));
      if (store) return session.show(store);
      if (Object.keys(sheets).length === 0) refuse(chosen, 'There are no tables here.', 'Choose a folder with shifts.csv and jobs.csv, or a workbook with sheets of those names.');
      return create(parse(chosen).name, sheets, false);
    },
    close: () => session.show(undefined),
    previewImport: ({ files }) => preview(files),
    importProject: async ({ name, files }) => create(name, (await readUploads(files)).sheets),
  };
}
