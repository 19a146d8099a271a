import react from '@vitejs/plugin-react';
import { defineConfig, type UserConfig } from 'vite';

// These load files that lie beside them, so they cannot be bundled.
const EXTERNAL = ['better-sqlite3', 'highs', 'electron'];
const NODE_ENTRIES = {
  cli: 'main/cli/main.ts',
  worker: 'main/runs/worker.ts',
  scoringworker: 'main/runs/scoringworker.ts',
  electron: 'main/electron/main.ts',
};

function forNode(outDir: string, input: Record<string, string>, format: 'es' | 'cjs'): UserConfig {
  const ending = format === 'cjs' ? 'cjs' : 'js';
  return {
    ssr: { noExternal: true, external: EXTERNAL },
    build: { ssr: true, outDir, target: 'node22', rolldownOptions: { input, output: { format, entryFileNames: `[name].${ending}`, chunkFileNames: `[name]-[hash].${ending}` } } },
  };
}

/** One build per mode. A sandboxed preload must be a single CommonJS file. */
export default defineConfig(({ mode }): UserConfig => {
  if (mode === 'node') return forNode('dist/node', NODE_ENTRIES, 'es');
  if (mode === 'preload') return forNode('dist/preload', { preload: 'main/electron/preload.ts' }, 'cjs');
  // For older browsers light-dark() would be rewritten, and lose the component library's colour scheme.
  const target = ['chrome123', 'firefox121', 'safari17.5'];
  return { root: 'renderer', plugins: [react()], build: { target, outDir: '../dist/renderer', emptyOutDir: true, chunkSizeWarningLimit: 2000 } };
});
