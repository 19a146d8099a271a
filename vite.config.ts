import react from '@vitejs/plugin-react';
import { defineConfig, type EnvironmentOptions } from 'vite';

// These load files that lie beside them, so they cannot be bundled.
const EXTERNAL = ['better-sqlite3', 'highs', 'electron'];
// For older browsers light-dark() would be rewritten, and lose the component library's colour scheme.
const BROWSERS = ['chrome123', 'firefox121', 'safari17.5'];
// The bundles hold other people's code, whose licences must travel with it.
const license = { fileName: 'licenses.md' };

function forNode(folder: string, ending: 'js' | 'mjs' | 'cjs', entries: Record<string, string>): EnvironmentOptions {
  const input = Object.fromEntries(Object.entries(entries).map(([name, file]) => [name, `${import.meta.dirname}/${file}`]));
  const output = {
    format: ending === 'cjs' ? 'cjs' : 'es',
    entryFileNames: `[name].${ending}`,
    chunkFileNames: `[name]-[hash].${ending}`,
  } as const;
  return {
    consumer: 'server',
    resolve: { noExternal: true, external: EXTERNAL },
    build: { outDir: `../dist/${folder}`, emptyOutDir: true, target: 'node22', license, rolldownOptions: { input, output } },
  };
}

export default defineConfig({
  root: 'renderer',
  plugins: [react()],
  builder: {},
  environments: {
    client: { build: { target: BROWSERS, outDir: '../dist/renderer', emptyOutDir: true, license, chunkSizeWarningLimit: 2000 } },
    // A sandboxed preload must be a single CommonJS file.
    preload: forNode('preload', 'cjs', { preload: 'main/electron/preload.ts' }),
    // In the desktop app these lie outside the archive, with no package.json to say that they are modules.
    workers: forNode('workers', 'mjs', {
      worker: 'main/runs/worker.ts',
      'scoring-worker': 'main/runs/scoring-worker.ts',
      'workbook-worker': 'main/files/workbook-worker.ts',
      'streets-worker': 'main/streets/streets-worker.ts',
    }),
    api: forNode('api', 'mjs', { 'api-worker': 'main/electron/api-worker.ts' }),
    library: forNode('library', 'js', { index: 'library/index.ts' }),
    node: forNode('node', 'js', { cli: 'main/cli/main.ts', electron: 'main/electron/main.ts' }),
  },
});
