/** Files that are dropped anywhere on the window, or pasted, on their way to the import screen. */
import { update } from '../state/store.ts';

let receiver: ((files: readonly File[]) => void) | undefined;
let waiting: readonly File[] = [];

export function offerFiles(files: readonly File[]): void {
  if (receiver) return receiver(files);
  waiting = files;
  update({ dialog: 'import' });
}

/** Hands over any files that are waiting, and all later ones until the returned function is called. */
export function receiveFiles(receive: (files: readonly File[]) => void): () => void {
  receiver = receive;
  if (waiting.length > 0) receive(waiting);
  waiting = [];
  return () => (receiver = undefined);
}

const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

// Left to itself, the browser would leave the page to show a dropped file.
window.addEventListener('dragover', (event) => carriesFiles(event) && event.preventDefault());
window.addEventListener('drop', (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  offerFiles([...(event.dataTransfer?.files ?? [])]);
});
