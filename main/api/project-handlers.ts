import { join, parse, resolve } from 'node:path';
import { describeFault, refuse } from '../../model/faults.ts';
import { startingSheets, TEAM_MEMO } from '../../model/teams.ts';
import { withNotesSettled } from '../../model/validate/project.ts';
import { backupFolder, keepBackup } from '../files/backups.ts';
import { isSameFile } from '../files/disk.ts';
import { EXAMPLES_FOLDER, presentName } from '../locations.ts';
import type { Handlers } from './contract.ts';
import { describedBackups } from './backup-contents.ts';
import type { Host } from './host.ts';
import { importHandlers } from './import-handlers.ts';
import { restoreBackup } from './restoring.ts';
import type { Session } from './session.ts';
import { EXAMPLES, freePath, welcome } from './shelf.ts';
import { isProjectFile, openSource, openStore, PROJECT_ENDING, projectFileOf, snapshotOf, writeProjectFile } from './sources.ts';

/** A project that is about to be replaced must not be open elsewhere, and gets a last backup. Anything else of its name is just replaced. */
async function retire(path: string): Promise<void> {
  const snapshot = await snapshotOf(path).catch(() => undefined);
  if (!snapshot) return;
  (await openStore(path, { access: 'own' })).close();
  keepBackup(path, snapshot);
}

type ProjectMethod = 'welcome' | 'create' | 'openExample' | 'open' | 'close' | 'backups' | 'restore' | 'openCopy';

/** Making, opening, importing, restoring and closing projects. */
export function projectHandlers(host: Host, session: Session): Pick<Handlers, ProjectMethod> & ReturnType<typeof importHandlers> {
  const located = (path: string): string => resolve(host.projectsFolder, path);
  const show = async (path: string): Promise<void> => session.show(await openStore(path, { access: 'own' }));
  const isOpen = (path: string): boolean => session.path !== undefined && isSameFile(path, session.path);

  async function create(name: string, bytes: Buffer, askWhere = true): Promise<void> {
    const suggested = freePath(host.projectsFolder, name);
    const chosen = askWhere && host.dialogs ? await host.dialogs.chooseTarget(suggested) : suggested;
    if (chosen === undefined) return;
    const path = isProjectFile(chosen) ? chosen : chosen + PROJECT_ENDING;
    // A save dialog has already asked before replacing the very file that was named.
    const replace = path === chosen && chosen !== suggested;
    if (replace && isOpen(path)) await session.show(undefined);
    if (replace) await retire(path);
    writeProjectFile(path, bytes, { replace });
    await show(path);
  }

  return {
    welcome: () => welcome(host),
    create: async ({ name, team, currency }) =>
      create(name, await projectFileOf(startingSheets(team, currency), undefined, team ? [{ name: TEAM_MEMO, content: team }] : [])),
    async openExample({ id }) {
      const example =
        EXAMPLES.find((known) => known.id === presentName(id)) ??
        refuse(id, 'There is no such example.', 'Choose one from the welcome screen.');
      await create(example.name, await projectFileOf((await openSource(join(EXAMPLES_FOLDER, example.id))).sheets), false);
    },
    async open({ path }) {
      const chosen = path === undefined ? await host.dialogs?.chooseProject(host.projectsFolder) : located(path);
      if (chosen === undefined) return;
      if (isOpen(chosen)) await session.show(undefined);
      if (isProjectFile(chosen)) return show(chosen);
      const { sheets, unobeyed = [] } = await openSource(chosen);
      if (Object.keys(sheets).length === 0)
        refuse(
          chosen,
          'There are no tables here.',
          'Choose a folder with shifts.csv and jobs.csv, or a workbook with sheets of those names.',
        );
      const settled = withNotesSettled(sheets);
      await create(parse(chosen).name, await projectFileOf(settled.sheets), false);
      const [first, ...others] = [...unobeyed, ...settled.notices.map(describeFault)] as (string | undefined)[];
      const more =
        others.length > 0 ? ` There ${others.length > 1 ? `are ${others.length} more such notes` : 'is one more such note'}.` : '';
      if (first) host.emit({ type: 'warning', message: first + more });
    },
    close: () => session.show(undefined),
    ...importHandlers(session, create),
    async backups(input) {
      const path = located(input.path);
      // Opening a file a second time would lift the locks that this process holds on it.
      const readable =
        !isOpen(path) &&
        (await snapshotOf(path).then(
          () => true,
          () => false,
        ));
      return { folder: backupFolder(path), backups: await describedBackups(path), readable };
    },
    restore: async ({ path, name }) => show((await restoreBackup(located(path), name)).target),
    openCopy: async ({ path }) =>
      create(`${parse(path).name} copy`, isOpen(located(path)) ? session.store.snapshot() : await snapshotOf(located(path))),
  };
}
