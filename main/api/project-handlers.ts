import { join, parse, resolve } from 'node:path';
import { InputError, refuse } from '../../model/faults.ts';
import type { Encoding } from '../../model/import/encodings.ts';
import type { Sheets } from '../../model/sheets.ts';
import { gridsIn, hasCodePage } from '../files/grids.ts';
import { EXAMPLES_FOLDER } from '../locations.ts';
import type { Handlers } from './api.ts';
import type { Upload, UploadRead } from './contract.ts';
import type { Host } from './host.ts';
import type { Session } from './session.ts';
import { EXAMPLES, freePath, welcome } from './shelf.ts';
import { createStore, isProjectFile, openSource, PROJECT_ENDING } from './sources.ts';

/** One bad file does not keep the others from being shown. */
async function readUpload({ name, base64 }: Upload, encoding?: Encoding): Promise<UploadRead> {
  const bytes = Buffer.from(base64, 'base64');
  const needsEncoding = hasCodePage({ name, bytes });
  try {
    return { name, grids: (await gridsIn({ name, bytes }, encoding)).grids, faults: [], needsEncoding };
  } catch (error) {
    if (error instanceof InputError) return { name, grids: [], faults: error.faults, needsEncoding };
    throw error;
  }
}

/** Making, opening, importing and closing projects. */
export function projectHandlers(host: Host, session: Session): Pick<Handlers, 'welcome' | 'create' | 'openExample' | 'open' | 'close' | 'readUploads' | 'importProject'> {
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
    readUploads: ({ files, encoding }) => Promise.all(files.map((file) => readUpload(file, encoding))),
    importProject: ({ name, sheets }) => create(name, sheets),
  };
}
