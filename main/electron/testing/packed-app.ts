import { copyFileSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { build, Platform } from 'electron-builder';
import { ROOT } from '../../locations.ts';

// The very libraries that electron-builder packs with.
const builderRequire = createRequire(createRequire(import.meta.url).resolve('app-builder-lib'));
const asar = builderRequire('@electron/asar');
const fuses = builderRequire('@electron/fuses');
const { SENTINEL } = builderRequire('@electron/fuses/dist/constants');

/**
 * Has electron-builder pack the app for Linux round a stand-in binary, which holds nothing but fuses.
 * Plain Node cannot read the archive, so it becomes a folder of the same name, less the files that were left out of it.
 */
export async function packApp(folder: string) {
  const electronDist = join(folder, 'stand-in');
  mkdirSync(join(electronDist, 'resources'), { recursive: true });
  writeFileSync(join(electronDist, 'electron'), `${SENTINEL}\x01\x0810110001`);
  await build({
    projectDir: ROOT,
    targets: Platform.LINUX.createTarget('dir'),
    publish: 'never',
    config: { extends: join(ROOT, 'electron.config.ts'), electronDist, directories: { output: folder } },
  });
  const packed = join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('-unpacked')),
  );
  const resources = join(packed, 'resources');
  const [app, archive] = [join(resources, 'app.asar'), join(resources, 'archive')];
  asar.extractAll(app, archive);
  const files: string[] = asar.listPackage(app).map((path: string) => path.slice(1));
  for (const file of files) if (asar.statFile(app, file).unpacked && !asar.statFile(app, file).files) rmSync(join(archive, file));
  rmSync(app);
  renameSync(archive, app);

  const standIn = join(resources, 'node_modules', 'electron');
  mkdirSync(standIn, { recursive: true });
  copyFileSync(join(import.meta.dirname, 'electron-stand-in.mjs'), join(standIn, 'index.mjs'));
  writeFileSync(join(standIn, 'package.json'), '{ "main": "index.mjs" }');
  // The test runner must not transform the built files.
  writeFileSync(join(resources, 'load.cjs'), 'module.exports = (address) => import(address);');
  const load = createRequire(import.meta.url)(join(resources, 'load.cjs'));
  const electron = await load(pathToFileURL(join(standIn, 'index.mjs')).href);
  const wire = await fuses.getCurrentFuseWire(join(packed, 'headroom'));
  let launches = 0;

  return {
    files,
    electron,
    fusesOn: Object.keys(wire)
      .filter((fuse) => wire[fuse] === '1'.charCodeAt(0))
      .map((fuse) => fuses.FuseV1Options[fuse]),
    runMain: () =>
      load(`${pathToFileURL(join(app, JSON.parse(readFileSync(join(app, 'package.json'), 'utf8')).main)).href}?launch=${++launches}`),
    /** Runs the window's preload as a sandbox would, as a plain script that can require only `electron`. Returns what it gives the page. */
    runPreload({ options, webContents }) {
      const page = {};
      const { toPage, handlers } = electron.seen;
      const event = { sender: webContents, senderFrame: webContents.mainFrame };
      const sandboxed = {
        contextBridge: { exposeInMainWorld: (name, api) => (page[name] = api) },
        ipcRenderer: {
          on: (channel, listener) => toPage.on(channel, listener),
          invoke: async (channel, ...given) => structuredClone(await handlers[channel](event, ...structuredClone(given))),
        },
      };
      runInNewContext(readFileSync(options.webPreferences.preload, 'utf8'), { require: (name) => ({ electron: sandboxed })[name] });
      return page;
    },
  };
}
