/** The built product in a process of its own, which can be capped, measured and killed. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { InputOf, Method, OutputOf, Reply } from '../../main/api/contract.ts';
import { ROOT } from '../../main/locations.ts';

const REPORT_MEMORY = new URL('report-memory.js', import.meta.url).href;

export interface Launch {
  readonly cwd: string;
  /** What starts Headroom; by default, this checkout's build under this Node. */
  readonly command?: readonly string[];
  /** Arguments of the shell's `ulimit`, such as `-f 100`. */
  readonly caps?: readonly string[];
  readonly env?: NodeJS.ProcessEnv;
}

export interface Ending {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  readonly seconds: number;
  readonly megabytes: number;
}

export interface Child {
  readonly process: ChildProcess;
  readonly ended: Promise<Ending>;
}

export function launch(args: readonly string[], { cwd, command, caps = [], env = process.env }: Launch): Child {
  const line = [...(command ?? [process.execPath, '--import', REPORT_MEMORY, join(ROOT, 'bin', 'headroom.js')]), ...args];
  const [file, ...rest] = caps.length === 0 ? line : ['bash', '-c', `ulimit ${caps.join(' ')} && exec "$@"`, 'bash', ...line];
  const began = performance.now();
  const child = spawn(file, rest, {
    cwd,
    env: { ...env, HEADROOM_HOME: cwd },
    stdio: ['ignore', 'pipe', 'pipe', ...(command ? [] : ['ipc' as const])],
  });
  const seen = { stdout: '', stderr: '', megabytes: NaN };
  for (const stream of ['stdout', 'stderr'] as const)
    child[stream]?.setEncoding('utf8').on('data', (text: string) => (seen[stream] += text));
  child.on('message', (kilobytes: number) => (seen.megabytes = kilobytes / 1024));
  return {
    process: child,
    ended: once(child, 'close').then(() => ({ ...seen, status: child.exitCode, seconds: (performance.now() - began) / 1000 })),
  };
}

/** Throws unless the command succeeds. */
export async function succeed(args: readonly string[], how: Launch): Promise<Ending> {
  const ending = await launch(args, how).ended;
  if (ending.status !== 0) throw new Error(`${args.join(' ')} ended with ${ending.status}:\n${ending.stderr}`);
  return ending;
}

export interface Served extends Child {
  readonly url: string;
  readonly call: <Name extends Method>(method: Name, input: InputOf<Name>) => Promise<OutputOf<Name>>;
  readonly close: () => Promise<Ending>;
}

/** The web host, asked as its page would ask. */
export async function serve(project: string | undefined, how: Launch): Promise<Served> {
  const child = launch(['open', ...(project === undefined ? [] : [project]), '--web', '--no-browser'], how);
  const failed = child.ended.then(({ stderr }) => Promise.reject(new Error(stderr)));
  const [line] = (await Promise.race([once(createInterface(child.process.stdout as NodeJS.ReadableStream), 'line'), failed])) as [string];
  const { href, origin, hash } = new URL(line.slice(line.indexOf('http')));
  return {
    ...child,
    url: href,
    async call<Name extends Method>(method: Name, input: InputOf<Name>) {
      const reply = (await (
        await fetch(`${origin}/api/${method}?secret=${hash.slice(1)}`, { method: 'POST', body: JSON.stringify(input) })
      ).json()) as Reply;
      if (!reply.ok) throw new Error(reply.message);
      return reply.output as OutputOf<Name>;
    },
    close() {
      child.process.kill();
      return child.ended;
    },
  };
}
