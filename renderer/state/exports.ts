import type { Delivery } from '../../main/api/contract.ts';
import type { ExportFormat } from '../../model/export-formats.ts';
import { inTurn } from './actions.ts';
import { update } from './store.ts';

export function receive(delivery: Delivery): void {
  if (!delivery) return;
  const lines = ['savedTo' in delivery ? `Saved as ${delivery.savedTo}` : undefined, delivery.warning].filter((line) => line !== undefined);
  if (lines.length > 0) update({ toast: { message: lines.join('\n'), failed: false, warns: delivery.warning !== undefined } });
  if ('savedTo' in delivery) return;
  const { name, base64 } = delivery.download;
  const text = atob(base64);
  // Uint8Array.from would stall the window on a large file.
  const href = URL.createObjectURL(new Blob([new Uint8Array(text.length).map((_, at) => text.charCodeAt(at))]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function exportAnswer(id: number, format: ExportFormat, onlyChanges?: boolean): void {
  inTurn(async (call) => receive(await call('exportAnswer', { id, format, onlyChanges })));
}

export function exportThreats(id: number): void {
  inTurn(async (call) => receive(await call('exportThreats', { id })));
}

export function exportTables(): void {
  inTurn(async (call) => receive(await call('exportProject', {})));
}

export function exportTemplate(): void {
  inTurn(async (call) => receive(await call('exportTemplate', {})));
}
