/** Starts and follows the work on a project's streets, which goes on whichever screen is shown. */
import { useEffect, useRef, useState, useSyncExternalStore } from 'react';
import type { StreetReport } from '../../model/streets/report.ts';
import type { Choice, StreetProgress } from '../../model/streets/types.ts';
import { describeStep, needsALook } from '../../model/streets/words.ts';
import { uploadOf } from '../import/uploads.ts';
import { itsTurn, messageOf, showFailure } from '../state/actions.ts';
import { call } from '../state/bridge.ts';
import { current, update, useApp } from '../state/store.ts';

interface Work {
  /** Of the project that it concerns. */
  readonly key?: string;
  readonly doing?: { readonly words: string; readonly share: number };
  readonly failure?: string;
  readonly stopped?: boolean;
}

type FileKind = 'map' | 'postcodes';

const PIECE_BYTES = 4 * 2 ** 20;
const MS_BETWEEN_LOOKS = 200;

let work: Work = {};
let queue: Promise<unknown> = Promise.resolve();
let stops = 0;
const listeners = new Set<() => void>();

function show(next: Work): void {
  work = next;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useStreetWork(key: string): Work {
  const now = useSyncExternalStore(subscribe, () => work);
  return now.key === key ? now : {};
}

const doingOf = (progress: StreetProgress): Work['doing'] => ({ words: describeStep(progress), share: progress.share });

/** Shows progress for as long as there is any. */
async function follow(key: string | undefined): Promise<void> {
  for (;;) {
    await new Promise((resume) => setTimeout(resume, MS_BETWEEN_LOOKS));
    const progress = work.doing && (await call('streetProgress', {}));
    if (!progress || !work.doing) return;
    show({ key, doing: doingOf(progress) });
  }
}

async function run(key: string | undefined, choices?: readonly Choice[], given?: { kind: FileKind; file: File }): Promise<void> {
  const here: typeof call = (method, input) => call(method, { ...input, inProject: key });
  const stopsBefore = stops;
  for (let offset = 0; given && (offset === 0 || offset < given.file.size); offset += PIECE_BYTES) {
    const { kind, file } = given;
    show({ key, doing: { words: `Opening ${file.name}`, share: offset / (file.size || 1) } });
    const { base64 } = await uploadOf(new File([file.slice(offset, offset + PIECE_BYTES)], file.name));
    if (stops === stopsBefore) await here('uploadStreetFile', { kind, name: file.name, size: file.size, offset, base64 });
    if (stops !== stopsBefore) return show({ key, stopped: true });
  }
  show({ key, doing: doingOf({ step: given?.kind === 'map' ? 'reading' : 'finding', share: 0 }) });
  const updating = here('updateStreets', { useUpload: given !== undefined, choices });
  follow(key).catch(() => undefined);
  show({ key, stopped: (await updating).stopped });
}

/** One at a time, after her edits so far; but her later edits do not wait for it. */
export function updateStreets(choices?: readonly Choice[], given?: { kind: FileKind; file: File }): Promise<unknown> {
  const [key, saved] = [current().project?.key, itsTurn()];
  queue = queue
    .then(() => saved)
    .then(() => run(key, choices, given))
    .catch((error: unknown) => {
      show({ key, failure: messageOf(error) });
      if (current().screen !== 'streets') showFailure(error);
    });
  return queue;
}

export function readStreetFile(kind: FileKind, file: File | null): void {
  if (file) void updateStreets(undefined, { kind, file });
}

export function stopStreets(): void {
  stops++;
  call('stopStreets', {}).catch(showFailure);
}

/** Undefined until the first one is there. */
export function useStreetReport(): StreetReport | undefined {
  const version = useApp(({ project }) => `${project?.key} ${project?.revision}`);
  const [report, setReport] = useState<StreetReport>();
  useEffect(() => {
    let wanted = true;
    call('streetReport', {}).then((fresh) => wanted && setReport(fresh), showFailure);
    return () => void (wanted = false);
  }, [version]);
  return report;
}

async function catchUp(): Promise<void> {
  const { map, sites, faults } = await call('streetReport', {});
  const pending = new Set(sites.filter((site) => site.pending).map(({ key }) => key));
  if (!map || pending.size === 0 || faults.length > 0) return;
  await updateStreets();
  const doubts = (await call('streetReport', {})).sites.filter((site) => pending.has(site.key) && needsALook(site));
  if (doubts.length > 0 && current().screen !== 'streets')
    update({ toast: { message: `Check where ${doubts[0].name} is, under Streets.`, failed: false, warns: true } });
}

/** Takes a map that is dropped anywhere, and works out what is new once she has finished changing sites or workers. */
export function useStreetUpkeep(): void {
  const place = useApp(({ dialog, screen }) => (dialog === 'import' ? dialog : screen));
  const entered = useRef({ place, sheets: current().project?.sheets });
  useEffect(() => {
    const { place: left, sheets: before } = entered.current;
    // An import is saved just after its dialog closes.
    void itsTurn().then(() => {
      const sheets = current().project?.sheets;
      const changed = sheets?.sites !== before?.sites || sheets?.workers !== before?.workers;
      if (changed && ['sites', 'workers', 'import'].includes(left)) catchUp().catch(() => undefined);
    });
    entered.current = { place, sheets: current().project?.sheets };
  }, [place]);

  useEffect(() => {
    function onDrop(event: DragEvent): void {
      const file = [...(event.dataTransfer?.files ?? [])].find(({ name }) => /\.(pbf|osm|osm\.\w+)$/i.test(name));
      if (!file) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      update({ screen: 'streets', dialog: undefined });
      readStreetFile('map', file);
    }
    window.addEventListener('drop', onDrop, { capture: true });
    return () => window.removeEventListener('drop', onDrop, { capture: true });
  }, []);

  // The page may have been loaded again while a map is being read.
  useEffect(() => {
    const key = current().project?.key;
    async function rejoin(): Promise<void> {
      const progress = await call('streetProgress', {});
      if (!progress || work.doing) return;
      show({ key, doing: doingOf(progress) });
      await follow(key).finally(() => show({}));
    }
    queue = queue.then(rejoin).catch(() => undefined);
  }, []);
}
