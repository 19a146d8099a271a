import type { ApiEvent, Bridge, InputOf, Method, OutputOf, Reply } from '../../main/api/contract.ts';
import { InputError } from '../../model/faults.ts';
import { update } from './store.ts';

const UNREACHABLE =
  'Headroom is no longer running behind this page, so nothing can be saved. Start it again and use the address that it prints.';

/** The web host's bridge. The secret is in the address's fragment, which browsers never send on. */
function webBridge(): Bridge {
  const address = (name: string): string => `/api/${name}?secret=${encodeURIComponent(location.hash.slice(1))}`;
  const events = new EventSource(address('events'));
  // An event sent before the stream is open would be missed.
  const listening = new Promise((ready) => {
    for (const outcome of ['open', 'error']) events.addEventListener(outcome, ready);
  });
  return {
    async invoke(method, input) {
      await listening;
      const response = await fetch(address(method), { method: 'POST', body: JSON.stringify(input) }).catch(() => undefined);
      if (response?.ok) return (await response.json()) as Reply;
      return { ok: false, faults: [], message: response?.status === 413 ? 'These files are too large to import.' : UNREACHABLE };
    },
    subscribe: (listener) => events.addEventListener('message', ({ data }: MessageEvent<string>) => listener(JSON.parse(data) as ApiEvent)),
  };
}

type DesktopBridge = Bridge<Reply | string, ApiEvent | string>;

const parsed = <Message extends object>(message: Message | string): Message =>
  typeof message === 'string' ? (JSON.parse(message) as Message) : message;

const parsing = (host: DesktopBridge): Bridge => ({
  invoke: async (method, input) => parsed(await host.invoke(method, input)),
  subscribe: (listener) => host.subscribe((event) => listener(parsed(event))),
});

const desktop = (window as { headroom?: DesktopBridge }).headroom;
export const bridge: Bridge = desktop ? parsing(desktop) : webBridge();
export const hasNativeDialogs = desktop !== undefined;

const [OPENING, WRITING] = ['Opening the project…', 'Writing the file…'];
const SLOW_WORK: Readonly<Partial<Record<Method, string>>> = {
  open: OPENING,
  openExample: OPENING,
  openCopy: OPENING,
  restore: OPENING,
  finishImport: 'Saving the imported rows…',
  exportAnswer: WRITING,
  exportThreats: WRITING,
  exportProject: WRITING,
};
/** Work that ends sooner shows no busy message. */
const PATIENCE_MS = 300;

async function invoke(method: Method, input: unknown): Promise<Reply> {
  const busy = SLOW_WORK[method];
  if (busy === undefined) return bridge.invoke(method, input);
  const timer = setTimeout(() => update({ busy }), PATIENCE_MS);
  try {
    return await bridge.invoke(method, input);
  } finally {
    clearTimeout(timer);
    update({ busy: undefined });
  }
}

export async function call<Name extends Method>(method: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
  const reply = await invoke(method, input);
  if (reply.ok) return reply.output as OutputOf<Name>;
  throw reply.faults.length > 0 ? new InputError(reply.faults) : new Error(reply.message);
}
