import type { Configuration } from 'electron-builder';

const configuration: Configuration = {
  appId: 'org.headroom.planner',
  productName: 'Headroom',
  directories: { output: 'release' },
  // Electron brings its own Node, so the optional one stays out.
  files: ['dist/**', 'examples/**', 'LICENSE', '!**/node_modules/node/**', '!**/node_modules/node-{bin,linux,darwin,win}*/**'],
  asarUnpack: ['**/*.node'],
  // better-sqlite3 ships Node-API binaries, which Electron loads as they are.
  npmRebuild: false,
  electronFuses: { runAsNode: false, enableNodeOptionsEnvironmentVariable: false, enableNodeCliInspectArguments: false, onlyLoadAppFromAsar: true },
  fileAssociations: [{ ext: 'headroom', name: 'Headroom project', role: 'Editor' }],
  linux: { target: 'AppImage', category: 'Office' },
  mac: { target: 'dmg', category: 'public.app-category.productivity' },
  win: { target: 'nsis' },
  publish: null,
};

export default configuration;
