import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { LIMITS } from '../../model/limits.ts';
import { createApi, type Invoke } from '../api/api.ts';
import { PAGE_HEADERS, readPage } from '../pages.ts';

/** The largest project, at up to three bytes a character. */
const MOST_BODY_BYTES = 3 * LIMITS.characters + 4 * LIMITS.cells;

export interface WebHost {
  /** Opens the screens. It holds this launch's secret. */
  readonly url: string;
  readonly invoke: Invoke;
  close(): Promise<void>;
}

function send(response: ServerResponse, status: number, body: string | Buffer, type = 'text/plain; charset=utf-8'): void {
  response.writeHead(status, { ...PAGE_HEADERS, 'Content-Type': type }).end(body);
}

/** Serves the screens and the api on loopback, to whoever has the secret and to no other page. */
export async function startWebHost(folder: string): Promise<WebHost> {
  const secret = Buffer.from(randomBytes(24).toString('hex'));
  const listeners = new Set<ServerResponse>();
  const invoke = createApi({
    projectsFolder: folder,
    settingsFolder: folder,
    emit(event) {
      const message = `data: ${JSON.stringify(event)}\n\n`;
      for (const listener of listeners) listener.write(message);
    },
  });

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    // A foreign Host is a name that was pointed at loopback; a foreign Origin is another site's page.
    if (request.headers.host !== address || (request.headers.origin ?? origin) !== origin) return send(response, 403, 'Forbidden');
    const { pathname, searchParams } = new URL(request.url ?? '/', origin);
    if (!pathname.startsWith('/api/')) {
      const page = await readPage(pathname);
      return page ? send(response, 200, page.body, page.type) : send(response, 404, 'Not found');
    }
    const offered = Buffer.from(searchParams.get('secret') ?? '');
    if (offered.length !== secret.length || !timingSafeEqual(offered, secret)) return send(response, 403, 'Forbidden');
    if (pathname === '/api/events') {
      response.writeHead(200, { ...PAGE_HEADERS, 'Content-Type': 'text/event-stream' }).write(': ready\n\n');
      listeners.add(response.on('close', () => listeners.delete(response)));
      return undefined;
    }
    if (request.method !== 'POST') return send(response, 405, 'Use POST');
    if (!(Number(request.headers['content-length']) <= MOST_BODY_BYTES)) return send(response, 413, 'Too large');
    return send(response, 200, JSON.stringify(await invoke(pathname.slice('/api/'.length), await json(request))), 'application/json');
  }

  const server = createServer((request, response) => {
    handle(request, response).catch(() => send(response, 400, 'Bad request'));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const origin = `http://${address}`;
  return {
    url: `${origin}/#${secret.toString()}`,
    invoke,
    async close() {
      await invoke('close', {});
      server.close();
      server.closeAllConnections();
    },
  };
}
