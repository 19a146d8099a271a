/** The part of the api that is about streets. Types only. */
import type { StreetReport } from '../../model/streets/report.ts';
import type { Choice, Drawing, LegLine, Round, StreetProgress, Viewport } from '../../model/streets/types.ts';
import type { Delivery } from '../api/file-contract.ts';

type Nothing = Record<string, never>;

export interface StreetApi {
  streetReport(input: Nothing): StreetReport;
  /** A map is too large to send at once. The piece at offset 0 starts a new file, which the next update reads. */
  uploadStreetFile(input: { kind: 'map' | 'postcodes'; name: string; size: number; offset: number; base64: string }): void;
  /** Answers once the work is done and saved, as one undo step. Other requests need not wait for it. */
  updateStreets(input: { useUpload?: boolean; choices?: readonly Choice[] }): { stopped: boolean };
  streetProgress(input: Nothing): StreetProgress | null;
  stopStreets(input: Nothing): void;
  /** The positions stay in the sites table. */
  removeStreets(input: Nothing): void;
  exportStreets(input: Nothing): Delivery;
  /** Null where the project keeps no map, as for `streetLines`. */
  drawStreets(input: Viewport): Drawing | null;
  streetLines(input: Round): LegLine[] | null;
}
