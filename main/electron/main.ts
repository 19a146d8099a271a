import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, type BrowserWindow, dialog, ipcMain, Menu, session } from 'electron';
import type { ApiEvent } from '../api/contract.ts';
import { recentPaths } from '../api/shelf.ts';
import { isProjectFile } from '../api/sources.ts';
import { sharedPlaceWarning } from '../files/shared-places.ts';
import { type InvokeInThread, startApiThread } from './api-thread.ts';
import { nativeDialogs } from './dialogs.ts';
import { APP_ID } from './identity.ts';
import { menuTemplate } from './menu.ts';
import { confine, isOwnAddress, PAGE, registerScheme, servePage } from './page.ts';
import { createWindow } from './window.ts';

const PROJECT_FLAG = '--project=';
const HOME = process.env.HEADROOM_HOME === undefined ? undefined : resolve(process.env.HEADROOM_HOME);

/** A double-clicked file arrives as a path, or on Linux perhaps as an address. */
function projectIn(argv: readonly string[]): string | undefined {
  const named = argv.find((argument) => argument.startsWith(PROJECT_FLAG))?.slice(PROJECT_FLAG.length) ?? argv.slice(1).find(isProjectFile);
  return named && resolve(named.startsWith('file:') ? fileURLToPath(named) : named);
}

/** Documents, unless that is synced or on a share. */
function ownFolder(): string {
  try {
    if (!sharedPlaceWarning(app.getPath('documents'))) return app.getPath('documents');
  } catch {
    // Electron throws where Documents is on a drive that is not connected.
  }
  return app.getPath('home');
}

function connect(window: BrowserWindow): { emit: (event: ApiEvent) => void; invoke: InvokeInThread } {
  const folders = { projectsFolder: HOME ?? join(ownFolder(), 'Headroom'), settingsFolder: app.getPath('userData') };
  const emit = (event: ApiEvent): void => onEvent(JSON.stringify(event));
  const showMenu = (): void => Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(emit, recentPaths(folders))));

  function onEvent(json: string, warning?: string): void {
    if (!window.isDestroyed()) window.webContents.send('headroom:event', json);
    else if (warning !== undefined) dialog.showErrorBox('Headroom', warning);
  }

  function onOpened(path: string | undefined): void {
    if (window.isDestroyed()) return;
    if (path !== undefined && process.platform !== 'linux') app.addRecentDocument(path);
    if (process.platform === 'darwin') window.setRepresentedFilename(path ?? '');
    showMenu();
  }

  function onDeath(error: Error): void {
    dialog.showErrorBox('Headroom has to close', `All that was saved is safe.\n\n${error.message}`);
    app.exit(1);
  }

  const invoke = startApiThread(folders, { dialogs: nativeDialogs(window), onEvent, onOpened, onDeath });
  ipcMain.handle('headroom:invoke', ({ sender, senderFrame }, method: unknown, input: unknown) => {
    if (sender !== window.webContents || senderFrame?.parent !== null || !isOwnAddress(senderFrame.url))
      throw new Error('Only Headroom’s own page may ask.');
    return invoke(method, input);
  });
  showMenu();
  return { emit, invoke };
}

/** Closing the project keeps a run's best answer and makes a backup. It comes after the window, whose last edits must get through. */
function closeProjectAtExit(window: BrowserWindow, invoke: InvokeInThread): void {
  app.once('will-quit', (event) => {
    event.preventDefault();
    // Electron ignores a quit that is asked for while it still handles this one.
    void invoke('close', {}).then(() => setImmediate(() => app.quit()));
  });
  // Windows shuts down without any of the events of quitting.
  window.on('session-end', () => void invoke('close', {}));
}

/** Resolves, once the page is there, to what brings the window forward with a project. */
async function launch(): Promise<(project?: string) => void> {
  servePage(session.defaultSession);
  const window = createWindow(app.getPath('userData'));
  const { emit, invoke } = connect(window);
  closeProjectAtExit(window, invoke);
  // Loading fails too when the window is closed before it has finished.
  await window.loadURL(PAGE).catch((error: unknown) => {
    if (!window.isDestroyed()) throw error;
  });
  return (project) => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.show();
    window.focus();
    // The page opens it, after its own last edits, and offers backups if it cannot.
    if (project !== undefined) emit({ type: 'open', path: project });
  };
}

function start(project: string | undefined): void {
  registerScheme();
  if (process.platform === 'win32') app.setAppUserModelId(APP_ID);
  // A top-level await here would keep Electron from ever becoming ready.
  const launched = app
    .whenReady()
    .then(launch)
    .catch((error: unknown) => {
      dialog.showErrorBox('Headroom cannot start', String(error));
      app.exit(1);
    });
  const show = (path?: string): void => void launched.then((forward) => forward?.(path));
  show(project);
  app.on('web-contents-created', (_, contents) => confine(contents));
  app.on('second-instance', (_event, _argv, _folder, sent) => show((sent as { project?: string } | null)?.project || undefined));
  // On macOS this comes before the app is ready.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    show(path);
  });
  app.on('window-all-closed', () => app.quit());
}

// The lock is held per settings folder. A second launch hands its project to the first, as a full path, and ends.
if (HOME !== undefined) app.setPath('userData', HOME);
const project = projectIn(process.argv);
if (app.requestSingleInstanceLock({ project: project ?? '' })) start(project);
else app.quit();
