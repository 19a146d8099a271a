/** Installs the package outside the checkout, as a user would, and uses it. */
import { deepStrictEqual, match, strictEqual } from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { ROOT } from '../../main/locations.ts';
import type { Answer } from '../../model/answer.ts';
import { visitsOf } from '../../model/overviews.ts';
import { OFFLINE_FLAGS, systemChromium } from '../../scripts/chromium.js';
import { scratchPath } from '../product.ts';
import type { Bench, ReportRow } from '../suite.ts';
import { type Launch, serve, succeed } from './child.ts';

/** As outside the checkout: without its Node, and without what `npm run` has set. */
const MACHINE: NodeJS.ProcessEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_(local_prefix|allow_scripts))/.test(name)),
  ),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};

function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd, env: MACHINE, encoding: 'utf8', stdio: 'pipe' }).trim();
}

/** Imports an example from the installed package into SQLite, and asks for its sensors. */
async function importAndAsk(installed: string, how: Launch): Promise<Answer> {
  await succeed(['import', join(installed, 'examples', 'ward-porter'), 'Round.headroom'], how);
  strictEqual(readFileSync(join(how.cwd, 'Round.headroom'), 'latin1').slice(0, 15), 'SQLite format 3');
  return JSON.parse((await succeed(['sensors', 'Round.headroom', '--time-limit', '100', '--json'], how)).stdout) as Answer;
}

/** The example's week, with two-carer visits and links, on every core. Says how many visits it covers. */
async function planCareWeek(installed: string, how: Launch): Promise<number> {
  await succeed(['import', join(installed, 'examples', 'home-visits'), 'Care.headroom'], how);
  const { stdout } = await succeed(['plan', 'Care.headroom', '--json', '--out', 'care.xlsx'], how);
  const { status, plans } = JSON.parse(stdout) as Answer;
  strictEqual(status, 'feasible');
  await succeed(['check', 'Care.headroom', 'care.xlsx'], how);
  return visitsOf(plans[0]).length;
}

async function showScreens(how: Launch): Promise<void> {
  const served = await serve('Care.headroom', how);
  const browser = await chromium.launch({ executablePath: systemChromium(), args: OFFLINE_FLAGS });
  try {
    const page = await browser.newPage();
    await page.goto(served.url);
    await page.getByText('Map', { exact: true }).click();
    await page.locator('.leaflet-container').waitFor();
  } finally {
    await browser.close();
    strictEqual((await served.close()).status, 0);
  }
}

/** Runs the example as a program of the user's own, and checks it against the package's types. */
function useLibrary(cwd: string, installed: string): void {
  copyFileSync(join(installed, 'examples', 'own-oracle.js'), join(cwd, 'mine.mjs'));
  match(run(cwd, 'node', 'mine.mjs'), /booking/);
  const strict = ['--noEmit', '--strict', '--checkJs', '--target', 'es2023', '--module', 'nodenext'];
  run(cwd, process.execPath, join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc'), ...strict, 'mine.mjs');
}

const packed = (cwd: string): string => join(cwd, run(ROOT, 'npm', 'pack', '--silent', '--pack-destination', cwd));

const WAYS = [
  { way: 'npm pack', global: false, source: packed },
  { way: 'global, from npm pack', global: true, source: packed },
  { way: 'git URL', global: false, source: () => `git+${pathToFileURL(ROOT).href}` },
];

/** It ends with an error at the first thing that does not work. The git URL installs what is committed. */
export async function* installs({ wants }: Bench): AsyncGenerator<ReportRow> {
  for (const [at, { way, global, source }] of WAYS.entries()) {
    if (!wants(way)) continue;
    const cwd = scratchPath(`install-${at}`);
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), '{}');
    run(cwd, 'npm', 'install', '--no-audit', '--no-fund', ...(global ? ['--global', '--prefix', cwd] : []), source(cwd));
    const installed = join(cwd, global ? 'lib' : '', 'node_modules', 'headroom');
    const how = { cwd, env: MACHINE, command: [join(cwd, global ? 'bin' : 'node_modules/.bin', 'headroom')] };
    const { status, value, sensors } = await importAndAsk(installed, how);
    deepStrictEqual([status, sensors.length > 0], ['optimal', true]);
    const visits = await planCareWeek(installed, how);
    await showScreens(how);
    if (!global) useLibrary(cwd, installed);
    yield {
      'installed by': way,
      'under Node': run(cwd, 'node', '--version'),
      'sensors guarantee': value ?? '',
      'care visits planned': visits,
      screens: 'shown, with the map',
      library: global ? '–' : 'runs, typed',
    };
  }
}
