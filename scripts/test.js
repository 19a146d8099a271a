// `npm test`: sets up, then runs every check.
import { systemChromium } from './chromium.js';
import { run, setUp, succeeds } from './setup.js';

function installChromium() {
  const mayUseApt = process.getuid?.() === 0 && succeeds('command -v apt-get', { stdio: 'ignore' });
  if (mayUseApt && succeeds('apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium >/dev/null')) return;
  run('playwright install chromium');
}

setUp();
if (!systemChromium()) installChromium();
for (const check of ['eslint .', 'tsc', 'depcruise model solver db main renderer bench', 'vitest run', 'playwright test']) {
  console.log(`\n> ${check}`);
  run(check, { stdio: 'inherit' });
}
