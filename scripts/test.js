// `npm test`: sets up, then runs every check.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { systemChromium } from './chromium.js';
import { ENVIRONMENT, ROOT, run, setUp, succeeds } from './setup.js';

/** Each uses one core and changes nothing, so they run side by side. */
const STATIC_CHECKS = [
  'eslint .',
  'prettier --check --log-level warn .',
  'tsc',
  'depcruise model solver library streets db main renderer bench',
  'knip',
];
/** Each spreads itself over the cores. */
const TEST_RUNNERS = ['vitest run', 'playwright test'];

function installChromium() {
  const mayUseApt = process.getuid?.() === 0 && succeeds('command -v apt-get', { stdio: 'ignore' });
  const byApt = 'apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium >/dev/null';
  if (!(mayUseApt && succeeds(byApt))) run('playwright install chromium');
}

/** Holds the output back until the check ends, so that no two are mixed. */
async function passes(check) {
  const child = spawn(check, { cwd: ROOT, env: ENVIRONMENT, shell: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const [output, errors, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  console.log(`\n> ${check}\n${output}${errors}${status === 0 ? '' : `This step failed: ${check}`}`);
  return status === 0;
}

setUp();
if (!systemChromium()) installChromium();
if ((await Promise.all(STATIC_CHECKS.map(passes))).includes(false)) {
  process.exitCode = 1;
} else {
  for (const runner of TEST_RUNNERS) {
    console.log(`\n> ${runner}`);
    run(runner, { stdio: 'inherit' });
  }
}
