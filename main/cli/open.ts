import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { InputError } from '../../model/faults.ts';
import { withBackupOffer } from '../api/sources.ts';
import { ROOT } from '../locations.ts';
import { startWebHost, type WebHost } from '../web/server.ts';

export interface OpenOptions {
  readonly web?: boolean;
  readonly browser: boolean;
}

/** Looks without importing `electron`, which would start a download. */
function electronBinary(): string | undefined {
  const folder = join(ROOT, 'node_modules', 'electron');
  const binary = existsSync(join(folder, 'path.txt'))
    ? join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8').trim())
    : undefined;
  return binary && existsSync(binary) ? binary : undefined;
}

async function ranInElectron(binary: string, project: string | undefined): Promise<boolean> {
  const window = spawn(binary, [ROOT, ...(project === undefined ? [] : [`--project=${project}`])], { stdio: 'inherit' });
  return once(window, 'exit').then(
    ([status]) => status === 0,
    () => false,
  );
}

function showInBrowser(url: string): void {
  const [command, ...rest] = { darwin: ['open'], win32: ['rundll32', 'url.dll,FileProtocolHandler'] }[process.platform as string] ?? [
    'xdg-open',
  ];
  // The address is printed too, so a machine without a browser loses nothing.
  spawn(command, [...rest, url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

async function openIn(host: WebHost, path: string): Promise<void> {
  const reply = await host.invoke('open', { path });
  if (!reply.ok) throw reply.faults.length > 0 ? withBackupOffer(new InputError(reply.faults), path) : new Error(reply.message);
}

/** Shows the screens: in the desktop window where there is one, and else in the browser. */
export async function openScreens(path: string | undefined, { web, browser }: OpenOptions): Promise<void> {
  const project = path === undefined ? undefined : resolve(path);
  if (!web) {
    const binary = electronBinary();
    if (binary && (await ranInElectron(binary, project))) return;
    console.error('The desktop window (Electron) is not available here, so Headroom opens in your browser.');
  }
  const host = await startWebHost(process.env.HEADROOM_HOME ?? join(homedir(), 'Documents', 'Headroom'));
  try {
    if (project !== undefined) await openIn(host, project);
    const interrupted = new Promise((done) => {
      for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, done);
    });
    console.log(`Headroom is at ${host.url}\nPress Ctrl+C to close it.`);
    if (browser) showInBrowser(host.url);
    await interrupted;
  } finally {
    await host.close();
  }
}
