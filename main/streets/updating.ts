import type { AttachmentChange } from '../../db/attachment-store.ts';
import type { Store } from '../../db/store.ts';
import { InputError, refuse } from '../../model/faults.ts';
import type { Sheets } from '../../model/sheets.ts';
import type { Edit } from '../../model/editing/edits.ts';
import { unpack } from '../../model/streets/packing.ts';
import { MAP_ATTACHMENT, RECORD_ATTACHMENT, streetsOf } from '../../model/streets/record.ts';
import { addressText, modesOf, positionEdits, siteEntries } from '../../model/streets/sites.ts';
import { MAP_ENDING, type StreetProgress, type StreetRecord, WHERE_TO_GET_MAPS } from '../../model/streets/types.ts';
import type { UpdateRequest } from './messages.ts';
import { StreetThread } from './thread.ts';

interface StreetChange {
  readonly record: StreetRecord;
  readonly attachments: readonly AttachmentChange[];
  /** The tables may have been edited in the meantime. */
  editsTo(sheets: Sheets): Edit[];
}

export interface Updating {
  /** Fails with `Stopped` once stopped. */
  readonly done: Promise<StreetChange>;
  stop(): void;
}

/** Starts to bring a project's streets up to date: the same for the screens and the command line. It changes nothing itself. */
export function startUpdate(
  sheets: Sheets,
  store: Store | undefined,
  given: Pick<UpdateRequest, 'mapFile' | 'postcodeFile' | 'choices'>,
  onProgress: (progress: StreetProgress) => void,
): Updating {
  const { sites, faults } = siteEntries(sheets);
  const record = streetsOf(sheets);
  if (faults.length > 0) throw new InputError(faults);
  if (!record && !given.mapFile && !given.postcodeFile)
    refuse('streets', 'This project has no street map yet.', `Give it an extract that ends in ${MAP_ENDING}. ${WHERE_TO_GET_MAPS}`);
  if (!sites.some((site) => site.position ?? addressText(site)))
    refuse('sites', 'No site has an address or a position.', 'Fill in address, postcode and town, or lat and lon.');
  const thread = new StreetThread(store?.attachments.get(MAP_ATTACHMENT), onProgress);
  const done = thread.ask('update', { ...given, sites, modes: modesOf(sheets), record }).then((packed): StreetChange => {
    const updated = unpack<StreetRecord>(packed.record);
    return {
      record: updated,
      attachments: [
        { name: RECORD_ATTACHMENT, content: packed.record },
        ...(packed.map ? [{ name: MAP_ATTACHMENT, content: packed.map }] : []),
      ],
      editsTo: (now) => positionEdits(now, sites, updated.placements),
    };
  });
  return { done: done.finally(() => thread.close()), stop: () => thread.close() };
}
