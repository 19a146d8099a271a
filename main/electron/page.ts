/** What the page may load, and what it may do: Electron's security checklist, applied in docs/desktop.md. */
import { protocol, type Session, type WebContents } from 'electron';
import { PAGE_HEADERS, readPage } from '../pages.ts';

const SCHEME = 'headroom';
const HOST = 'app';
export const PAGE = `${SCHEME}://${HOST}/`;
/** The grids copy and paste. Electron would otherwise grant every permission. */
const PERMISSIONS: readonly string[] = ['clipboard-read', 'clipboard-sanitized-write'];

/** Node gives every address of a custom scheme the origin "null", so the parts are compared. */
export function isOwnAddress(address: string | undefined): boolean {
  const url = URL.parse(address ?? '');
  return url?.protocol === `${SCHEME}:` && url.host === HOST;
}

/** Call before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

export function servePage(session: Session): void {
  session.protocol.handle(SCHEME, async ({ url }) => {
    const page = isOwnAddress(url) ? await readPage(new URL(url).pathname) : undefined;
    return page
      ? new Response(page.body, { headers: { ...PAGE_HEADERS, 'Content-Type': page.type } })
      : new Response(null, { status: 404 });
  });
  const allowed = (permission: string, address: string): boolean => PERMISSIONS.includes(permission) && isOwnAddress(address);
  session.setPermissionRequestHandler((_contents, permission, answer, { requestingUrl }) => answer(allowed(permission, requestingUrl)));
  session.setPermissionCheckHandler((_contents, permission, origin) => allowed(permission, origin));
  session.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: /^(https?|wss?|ftp|file):/.test(url) }));
  session.on('will-download', (event) => event.preventDefault());
  // The spellchecker downloads the dictionary of each of its languages, even when it is off.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
}

export function confine(contents: WebContents): void {
  const prevent = (event: { preventDefault(): void }): void => event.preventDefault();
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-navigate', prevent).on('will-frame-navigate', prevent).on('will-attach-webview', prevent);
}
