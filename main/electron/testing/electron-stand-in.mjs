// A stand-in for the `electron` module. It is not Electron: it records calls and replays events as Electron's documentation describes them.
import { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';

export let app, dialog, ipcMain, Menu, protocol, screen, session, BrowserWindow;
/** What the app has done, and the switches that a test can set. */
export let seen;

export function emitCancellable(emitter, name, ...details) {
  let prevented = false;
  emitter.emit(name, { preventDefault: () => (prevented = true) }, ...details);
  return prevented;
}

function expectReady(ready, what) {
  if (seen.ready !== ready) throw new Error(`${what} must be used ${ready ? 'after' : 'before'} the app is ready`);
}

class StandInWindow extends EventEmitter {
  destroyed = false;
  maximized = false;

  constructor(options) {
    super();
    expectReady(true, 'BrowserWindow');
    this.options = options;
    this.bounds = { x: options.x, y: options.y, width: options.width, height: options.height };
    this.webContents = Object.assign(new EventEmitter(), {
      mainFrame: { parent: null, url: 'about:blank' },
      setWindowOpenHandler: (handler) => (seen.windowOpenHandler = handler),
      send: (channel, message) => seen.toPage.emit(channel, { sender: 'ipcRenderer' }, structuredClone(message)),
    });
    seen.windows.push(this);
    app.emit('web-contents-created', {}, this.webContents);
  }

  async loadURL(url) {
    if (!(await seen.serve({ url })).ok) throw new Error(`${url} cannot be loaded`);
    this.webContents.mainFrame.url = url;
    if (!seen.wayland) this.emit('ready-to-show');
    this.webContents.emit('did-finish-load');
    seen.loaded.resolve(this);
  }

  close() {
    this.emit('close');
    if (seen.pageObjects() && !emitCancellable(this.webContents, 'will-prevent-unload')) return;
    this.destroyed = true;
    app.emit('window-all-closed');
  }

  show = () => (this.shown = true);
  maximize = () => (this.shown = this.maximized = true);
  isMaximized = () => this.maximized;
  isMinimized = () => false;
  isDestroyed = () => this.destroyed;
  getNormalBounds = () => this.bounds;
  focus = () => seen.focused++;
  reload = () => seen.reloaded++;
  setRepresentedFilename = () => undefined;
}

/** Starts afresh, as for a new process. `becomeReady` is for the test to call once the main script has run. */
export function reset({ hasLock = true, wayland = false, paths = {}, workArea = { x: 0, y: 0, width: 1920, height: 1080 } } = {}) {
  const ready = Promise.withResolvers();
  seen = {
    ready: false,
    wayland,
    windows: [],
    focused: 0,
    reloaded: 0,
    errors: [],
    toPage: new EventEmitter(),
    loaded: Promise.withResolvers(),
    quit: Promise.withResolvers(),
    pageObjects: () => false,
    becomeReady: () => ready.resolve(void (seen.ready = true)),
  };
  app = Object.assign(new EventEmitter(), {
    whenReady: () => ready.promise,
    setPath: (name, path) => (paths[name] = path),
    getPath(name) {
      if (!paths[name]) throw new Error(`Failed to get '${name}' path`);
      return paths[name];
    },
    requestSingleInstanceLock: (sent) => (seen.sentToFirst = sent) && hasLock,
    addRecentDocument: () => undefined,
    setAppUserModelId: () => undefined,
    quit: () => emitCancellable(app, 'will-quit') || seen.quit.resolve(),
    exit: () => seen.loaded.reject(new Error(seen.errors.join())),
  });
  dialog = {
    showErrorBox: (title, message) => seen.errors.push(`${title}: ${message}`),
    showMessageBox: async () => ({ response: 0 }),
    // A dialog cannot open in a folder that is not there.
    showSaveDialog: async (_window, { defaultPath }) => ({ canceled: !existsSync(dirname(defaultPath)), filePath: defaultPath }),
  };
  ipcMain = { handle: (channel, handler) => (seen.handlers = { ...seen.handlers, [channel]: handler }) };
  Menu = { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (seen.menu = menu) };
  protocol = { registerSchemesAsPrivileged: (schemes) => expectReady(false, 'registerSchemesAsPrivileged') ?? (seen.schemes = schemes) };
  screen = { getPrimaryDisplay: () => expectReady(true, 'screen') ?? { workArea }, getDisplayMatching: () => screen.getPrimaryDisplay() };
  const defaultSession = Object.assign(new EventEmitter(), {
    protocol: { handle: (_scheme, handler) => (seen.serve = handler) },
    webRequest: { onBeforeRequest: (listener) => (seen.beforeRequest = listener) },
    setPermissionRequestHandler: (handler) => (seen.requestPermission = handler),
    setPermissionCheckHandler: (handler) => (seen.checkPermission = handler),
    setSpellCheckerEnabled: () => undefined,
    setSpellCheckerLanguages: (languages) => (seen.spellingLanguages = languages),
  });
  session = {
    get defaultSession() {
      return expectReady(true, 'session') ?? defaultSession;
    },
  };
  BrowserWindow = StandInWindow;
}
