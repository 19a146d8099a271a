import { defineConfig } from 'vitest/config';

export default defineConfig({ test: { include: ['{model,solver,db,main,renderer,bench}/**/*.test.ts'], testTimeout: 120_000 } });
