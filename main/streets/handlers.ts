import { zipSync } from 'fflate';
import { refuse } from '../../model/faults.ts';
import { MAP_ATTACHMENT, RECORD_ATTACHMENT, streetsOf } from '../../model/streets/record.ts';
import { streetReport } from '../../model/streets/report.ts';
import type { StreetProgress } from '../../model/streets/types.ts';
import type { Delivery } from '../api/file-contract.ts';
import type { Session } from '../api/session.ts';
import type { StreetApi } from './contract.ts';
import { streetFiles } from './tables-out.ts';
import { Stopped, StreetThread } from './thread.ts';
import { startUpdate, type Updating } from './updating.ts';
import { Upload } from './upload.ts';

type StreetHandlers = {
  readonly [Name in keyof StreetApi]: (
    input: Parameters<StreetApi[Name]>[0],
  ) => ReturnType<StreetApi[Name]> | Promise<ReturnType<StreetApi[Name]>>;
};

/** A large map takes much memory, so its thread is let go when nobody is looking at it. */
const VIEWER_IDLE_MS = 5 * 60_000;

export function streetHandlers(
  session: Session,
  deliver: (title: string, ending: string, bytes: Uint8Array) => Promise<Delivery>,
): StreetHandlers {
  let upload: Upload | undefined;
  let updating: Updating | undefined;
  let progress: StreetProgress | null = null;
  let viewer: { digest: string; thread: StreetThread; idle: NodeJS.Timeout } | undefined;

  function dropUpload(): void {
    upload?.discard();
    upload = undefined;
  }

  /** The thread that holds the open project's map. */
  function viewing(): StreetThread | undefined {
    const { attachments } = session.store;
    const digest = attachments.list(MAP_ATTACHMENT).at(0)?.digest;
    if (digest === undefined) return undefined;
    if (viewer?.digest !== digest || !viewer.thread.isOpen) {
      viewer?.thread.close();
      const thread = new StreetThread(attachments.get(MAP_ATTACHMENT));
      viewer = { digest, thread, idle: setTimeout(() => thread.close(), VIEWER_IDLE_MS).unref() };
    }
    viewer.idle.refresh();
    return viewer.thread;
  }

  return {
    streetReport: () => streetReport(session.store.sheets),
    uploadStreetFile(piece) {
      if (piece.offset === 0) dropUpload();
      (upload ??= new Upload(piece)).add(piece);
    },
    async updateStreets({ useUpload, choices }) {
      const { store, name } = session;
      if (updating) refuse(name, 'The streets are being worked out already.', 'Stop that, or wait for it to finish.');
      const taken = useUpload ? (upload ?? refuse(name, 'No file has arrived.', 'Choose it again.')) : undefined;
      if (taken) upload = undefined;
      const isOpen = (): boolean => session.path !== undefined && session.store === store;
      const before = streetsOf(store.sheets)?.print;
      try {
        progress = { step: taken ? 'reading' : 'finding', share: 0 };
        updating = startUpdate(store.sheets, store, { ...taken?.whole(), choices }, (now) =>
          isOpen() ? (progress = now) : updating?.stop(),
        );
        const change = await updating.done;
        if (!isOpen()) return { stopped: true };
        // After an undo, the trips could belong to a map that is no longer the project's.
        session.expectUnchanged();
        if (!taken && streetsOf(store.sheets)?.print !== before) return { stopped: true };
        session.change({ edits: change.editsTo(store.sheets), attachments: change.attachments });
        return { stopped: false };
      } catch (error) {
        if (error instanceof Stopped) return { stopped: true };
        throw error;
      } finally {
        [updating, progress] = [undefined, null];
        taken?.discard();
      }
    },
    streetProgress: () => progress,
    stopStreets() {
      updating?.stop();
      dropUpload();
    },
    removeStreets: () => session.change({ attachments: [RECORD_ATTACHMENT, MAP_ATTACHMENT].map((name) => ({ name, content: null })) }),
    async exportStreets() {
      const files = streetFiles(session.store.sheets).map(({ name, bytes }) => [name, bytes] as const);
      return deliver(`${session.name} streets`, 'zip', zipSync(Object.fromEntries(files), { level: 1 }));
    },
    drawStreets: (viewport) => viewing()?.ask('draw', viewport) ?? null,
    streetLines: (round) => viewing()?.ask('lines', round) ?? null,
  };
}
