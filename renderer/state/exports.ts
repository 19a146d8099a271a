import type { Delivery } from '../../main/api/contract.ts';
import type { ExportFormat } from '../../model/export-formats.ts';
import { inTurn } from './actions.ts';
import { call } from './bridge.ts';
import { update } from './store.ts';

function receive(delivery: Delivery): void {
  if (!delivery) return;
  if ('savedTo' in delivery) return update({ toast: { message: `Saved as ${delivery.savedTo}`, failed: false } });
  const { name, base64 } = delivery.download;
  const href = URL.createObjectURL(new Blob([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function exportAnswer(id: number, format: ExportFormat): void {
  inTurn(async () => receive(await call('exportAnswer', { id, format })));
}

export function exportTables(): void {
  inTurn(async () => receive(await call('exportProject', {})));
}

export function exportTemplate(): void {
  inTurn(async () => receive(await call('exportTemplate', {})));
}
