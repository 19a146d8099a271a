/** All of the desktop app that can be checked without Electron: the packed files, run against a stand-in for it. */
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import configuration from '../../electron.config.ts';
import { twoVillages } from '../../streets/testing/towns.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { packApp } from './testing/packed-app.ts';

const PAGE = 'headroom://app/';
const folder = mkdtempSync(join(tmpdir(), 'headroom-packed-'));
const { argv } = process;
let packed: Awaited<ReturnType<typeof packApp>>;

beforeAll(async () => void (packed = await packApp(folder)), 300_000);
afterAll(() => rmSync(folder, { recursive: true, force: true }));
afterEach(() => void (process.argv = argv));

async function start(home: string | undefined, { args = [] as string[], ...machine } = {}) {
  vi.stubEnv('HEADROOM_HOME', home);
  process.argv = ['headroom', ...args];
  packed.electron.reset(machine);
  await packed.runMain();
  return packed.electron;
}

async function launched(home: string | undefined, options = {}, beforeReady?: (app) => unknown) {
  const { app, seen } = await start(home, options);
  beforeReady?.(app);
  seen.becomeReady();
  const window = await seen.loaded.promise;
  const page = packed.runPreload(window);
  const events = [];
  page.headroom.subscribe((...given) => events.push(...given.map((json) => JSON.parse(json))));
  async function call(method: string, input = {}) {
    const reply = JSON.parse(await page.headroom.invoke(method, input));
    if (!reply.ok) throw new Error(reply.message);
    return reply.output;
  }
  const heard = (type: string) => vi.waitUntil(() => events.findLast((event) => event.type === type), 100_000);
  return { app, seen, window, page, events, call, heard };
}

test('the configuration fits electron-builder’s schema, which knows a wrong one', async () => {
  await validateConfiguration(configuration, {});
  await expect(validateConfiguration({ ...configuration, nsis: { perMachin: true } }, {})).rejects.toThrow('configuration.nsis');
});

test('the AppImage needs no libfuse2, and the Windows installer no administrator', () => {
  expect(configuration).toMatchObject({ toolsets: { appimage: expect.stringMatching(/^[1-9]/) }, nsis: { perMachine: false } });
});

test('the packed app has its fuses set, and holds no sources and no second Node', () => {
  expect(packed.fusesOn).toEqual(['EnableEmbeddedAsarIntegrityValidation', 'OnlyLoadAppFromAsar']);
  expect(
    packed.files
      .filter((file) => /^node_modules.[^/\\]+$/.test(file))
      .map((file) => file.slice(13))
      .sort(),
  ).toEqual(['better-sqlite3', 'highs']);
  expect(packed.files.filter((file) => /\.(tsx?|c|cpp)$/.test(file))).toEqual([]);
});

test('from the packed files alone it saves to SQLite, solves with HiGHS in a thread, scores, exports, imports and quits', async () => {
  const home = scratchFolder();
  const { seen, window, call, heard, events } = await launched(home);
  expect(existsSync(window.options.icon ?? folder)).toBe(true);
  await call('openExample', { id: 'ward-porter' });
  await call('start', { topic: 'sensors', seconds: 100 });
  const {
    news: {
      answers: { sensors },
    },
  } = await heard('finished');
  expect(sensors.answer).toMatchObject({ status: 'optimal', warnings: [] });
  expect(existsSync((await call('exportAnswer', { id: sensors.id, format: 'xlsx' })).savedTo)).toBe(true);
  const base64 = readFileSync((await call('exportProject')).savedTo, 'base64');
  await call('holdUpload', { id: 'tables', file: { name: 'Tables.xlsx', base64 } });
  expect((await call('previewImport', { uploads: ['tables'] })).sheets.map(({ table }) => table)).toContain('jobs');
  events.length = 0;
  await call('start', { topic: 'plan', seconds: 100 });
  const {
    news: {
      answers: { plan },
    },
  } = await heard('finished');
  expect((await call('tryMove', { id: plan.id })).value).toBeCloseTo(plan.answer.value);

  seen.menu
    .find(({ label }) => label === '&File')
    .submenu.find(({ label }) => label === 'Open recent')
    .submenu[0].click();
  expect(await heard('open')).toEqual({ type: 'open', path: join(home, 'Hospital round.headroom') });
  window.close();
  await seen.quit.promise;
  expect(readdirSync(home).filter((name) => name.includes('.headroom'))).toEqual(['Hospital round.headroom']);
});

test('from the packed files alone it reads a street map in a thread, finds an address on it and draws it', async () => {
  const home = scratchFolder({
    'week/sites.csv': 'name,address\nMill,Muhlenstr. 12a',
    'week/shifts.csv': 'worker,start,end\nAna,08:00,12:00',
    'week/jobs.csv': 'name,duration,site\nGrind,30,Mill',
  });
  const { call } = await launched(home);
  await call('open', { path: join(home, 'week') });
  const map = twoVillages().file();
  await call('uploadStreetFile', { kind: 'map', name: 'town.osm.pbf', size: map.length, offset: 0, base64: map.toString('base64') });
  await call('updateStreets', { useUpload: true });
  expect((await call('streetReport')).sites).toMatchObject([{ name: 'Mill', match: 'exact' }]);
  // At this zoom, the whole world is 65,536 pixels wide.
  const { layers } = await call('drawStreets', { zoom: 8, left: 32_400, top: 21_500, width: 400, height: 400 });
  expect(layers.map(({ layer }) => layer)).toContain('lake');
  await call('close');
});

test('the page is sandboxed, gets two functions, and can go nowhere', async () => {
  const {
    seen,
    window: { options, webContents },
    page,
  } = await launched(scratchFolder());
  expect(options.webPreferences).toEqual({
    preload: expect.any(String),
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    spellcheck: false,
  });
  expect([Object.keys(page), Object.keys(page.headroom)]).toEqual([['headroom'], ['invoke', 'subscribe']]);
  expect(seen.spellingLanguages).toEqual([]);
  expect(seen.windowOpenHandler({ url: PAGE })).toEqual({ action: 'deny' });
  for (const name of ['will-navigate', 'will-frame-navigate', 'will-attach-webview'])
    expect(packed.electron.emitCancellable(webContents, name)).toBe(true);

  const index = await seen.serve({ url: PAGE });
  expect(index.headers.get('Content-Security-Policy')).toContain("default-src 'none'; script-src 'self';");
  const statusOf = async (url: string) => (await seen.serve({ url: new URL(url, PAGE).href })).status;
  const assets = [...(await index.text()).matchAll(/"(\/assets\/[^"]+)"/g)].map(([, path]) => path);
  // The page's own thread is loaded later, by name.
  assets.push(`/assets/${basename(packed.files.find((file) => file.includes('checking-worker')))}`);
  expect(new Set(await Promise.all(assets.map(statusOf)))).toEqual(new Set([200]));
  expect(await Promise.all(['/package.json', '/assets/..%2f..%2fnode%2felectron.js', 'headroom://other/'].map(statusOf))).toEqual([
    404, 404, 404,
  ]);

  const cancels = (url: string) => new Promise((answer) => seen.beforeRequest({ url }, ({ cancel }) => answer(cancel)));
  expect(await Promise.all([PAGE, 'https://other.example/', 'ws://other.example/', 'file:///notes.txt'].map(cancels))).toEqual([
    false,
    true,
    true,
    true,
  ]);
  for (const [permission, url, granted] of [
    ['clipboard-read', PAGE, true],
    ['media', PAGE, false],
    ['clipboard-read', 'https://other.example/', false],
  ]) {
    expect(await new Promise((answer) => seen.requestPermission(webContents, permission, answer, { requestingUrl: url }))).toBe(granted);
    expect(seen.checkPermission(webContents, permission, url)).toBe(granted);
  }
});

test('only the window’s own top frame is answered', async () => {
  const {
    seen,
    window: { webContents: sender },
  } = await launched(scratchFolder());
  const ask = async (event) => seen.handlers['headroom:invoke']({ sender, senderFrame: sender.mainFrame, ...event }, 'state', {});
  expect(JSON.parse(await ask({})).ok).toBe(true);
  const strangers = [null, { parent: sender.mainFrame, url: PAGE }, { parent: null, url: 'headroom://app.other.example/' }].map(
    (senderFrame) => ({ senderFrame }),
  );
  for (const stranger of [...strangers, { sender: {} }]) await expect(ask(stranger)).rejects.toThrow('own page');
});

test('a double-clicked project reaches the one window, on every system', async () => {
  const home = scratchFolder();
  const second = await start(home, { args: ['--some-switch', 'Second.headroom'], hasLock: false });
  const { sentToFirst, windows, quit } = second.seen;
  await quit.promise;
  const asOnMac = (early) => packed.electron.emitCancellable(early, 'open-file', '/Mac.headroom');
  const { app, events } = await launched(home, { args: ['file:///plans/First%20one.headroom'] }, asOnMac);
  app.emit('second-instance', {}, [], '/elsewhere', sentToFirst);
  await vi.waitUntil(() => events.length === 3, 100_000);
  expect(events.map(({ path }) => path)).toEqual(['/plans/First one.headroom', '/Mac.headroom', resolve('Second.headroom')]);
  expect(windows).toEqual([]);
});

test('the window waits for unsaved edits, survives a crash of its page, and comes back where it was or on a screen that is left', async () => {
  const home = scratchFolder();
  const { seen, window } = await launched(home);
  window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
  await vi.waitUntil(() => seen.reloaded === 1, 100_000);
  let unsaved = 2;
  seen.pageObjects = () => unsaved-- > 0;
  Object.assign(window, { bounds: { x: 700, y: 50, width: 1100, height: 1000 }, maximized: true }).close();
  expect(window.destroyed).toBe(false);
  await seen.quit.promise;
  expect((await launched(home)).window).toMatchObject({ bounds: window.bounds, maximized: true, shown: true });
  expect((await launched(home, { workArea: { x: 0, y: 25, width: 1280, height: 700 } })).window.bounds).toEqual({
    x: 180,
    y: 25,
    width: 1100,
    height: 700,
  });
});

test('the window shows where it is never called ready, and again for a second launch', async () => {
  const { app, window } = await launched(scratchFolder(), { wayland: true });
  expect(window.shown).toBe(true);
  await vi.waitUntil(() => packed.electron.seen.focused === 1, 100_000);
  window.shown = false;
  app.emit('second-instance', {}, [], '/elsewhere', { project: '' });
  await vi.waitUntil(() => window.shown, 100_000);
});

test.each([undefined, 'OneDrive'])('with Documents in %s a project is made at home, and a shutdown lets the page save', async (synced) => {
  const home = scratchFolder();
  const documents = synced && join(home, synced, 'Documents');
  const { seen, window, call } = await launched(undefined, { paths: { home, documents, userData: home } });
  await call('create', { name: 'First' });
  expect(existsSync(join(home, 'Headroom', 'First.headroom'))).toBe(true);
  let asked = 0;
  seen.pageObjects = () => ++asked === 1;
  expect(packed.electron.emitCancellable(window, 'query-session-end')).toBe(false);
  await seen.quit.promise;
  expect(asked).toBe(2);
});
