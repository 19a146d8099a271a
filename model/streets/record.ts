import type { Sheets } from '../sheets.ts';
import { unpack } from './packing.ts';
import type { StreetRecord } from './types.ts';

/** The names under which a project file keeps its record, and the far larger map. */
export const RECORD_ATTACHMENT = 'streets';
export const MAP_ATTACHMENT = 'streets-map';

/**
 * The record is attached to the tables under a symbol key. So it survives their edits and reaches every validation
 * and fingerprint, and yet is no table: JSON, threads and loops over the tables leave it behind.
 */
const RECORD = Symbol('streets');
type Carrying = Sheets & { readonly [RECORD]?: StreetRecord };

export function streetsOf(sheets: Sheets): StreetRecord | undefined {
  return (sheets as Carrying)[RECORD];
}

export function withRecord(sheets: Sheets, record: StreetRecord | undefined): Sheets {
  if (record === streetsOf(sheets)) return sheets;
  const carrying: Carrying = { ...sheets, [RECORD]: record };
  return carrying;
}

/** The tables with the record that these bytes hold, or with none. */
export function withStreets(sheets: Sheets, attachment: Uint8Array | undefined): Sheets {
  return withRecord(sheets, attachment && unpack<StreetRecord>(attachment));
}
