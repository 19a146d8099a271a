#!/usr/bin/env node
// Plain JavaScript that any Node can run: it finds a new enough one for the rest.
import { existsSync } from 'node:fs';
import module, { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const OLDEST_NODE = 22;
const cli = new URL('../dist/node/cli.js', import.meta.url);

function bundledNode() {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'));
    return ['node', 'node.exe'].map((name) => join(folder, 'bin', name)).find((path) => existsSync(path));
  } catch {
    return undefined;
  }
}

async function runUnder(node) {
  const { spawn } = await import('node:child_process');
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('exit', (status) => (process.exitCode = status ?? 1));
}

if (!existsSync(cli)) (await import('../scripts/setup.js')).setUp({ keepPackages: true });

if (Number.parseInt(process.versions.node, 10) >= OLDEST_NODE) {
  // Node keeps the compiled code for the next run. Threads find its folder in the environment.
  const { directory } = module.enableCompileCache?.() ?? {};
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
  await import(cli.href);
} else if (bundledNode()) {
  await runUnder(bundledNode());
} else {
  console.error(`Headroom needs Node ${OLDEST_NODE} or newer. Install it, or install Headroom again with its optional packages.`);
  process.exitCode = 1;
}
