#!/usr/bin/env node
// Plain JavaScript that any Node can run: it finds a new enough one for the rest.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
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

function runUnder(node) {
  const child = spawn(node, [fileURLToPath(cli), ...process.argv.slice(2)], { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('exit', (status) => (process.exitCode = status ?? 1));
}

if (!existsSync(cli)) (await import('../scripts/setup.js')).setUp({ keepPackages: true });

if (Number.parseInt(process.versions.node, 10) >= OLDEST_NODE) {
  await import(cli.href);
} else if (bundledNode()) {
  runUnder(bundledNode());
} else {
  console.error(`Headroom needs Node ${OLDEST_NODE} or newer. Install it, or install Headroom again with its optional packages.`);
  process.exitCode = 1;
}
