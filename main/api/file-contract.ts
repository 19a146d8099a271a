/** The part of the api that takes files in and gives them out. Types only. */
import type { ExportFormat } from '../../model/export-formats.ts';
import type { Fault } from '../../model/faults.ts';
import type { Encoding } from '../../model/import/encodings.ts';
import type { Grid } from '../../model/import/grid.ts';
import type { Sheets } from '../../model/sheets.ts';

export interface Upload {
  readonly name: string;
  readonly base64: string;
}

/** A file's cells, or why it has none. What they mean is worked out on the import screen. */
export interface UploadRead {
  readonly name: string;
  readonly grids: readonly Grid[];
  readonly faults: readonly Fault[];
  /** It is text that does not say how its letters are stored. */
  readonly needsEncoding: boolean;
}

/** A file that the host has saved, or one for the browser to save. Null where the planner cancelled. */
export type Delivery = (({ readonly savedTo: string } | { readonly download: Upload }) & { readonly warning?: string }) | null;

export interface Backup {
  /** Its file's name, in the project's folder of backups. */
  readonly name: string;
  /** An ISO time. */
  readonly madeAt: string;
  readonly beforeUpgrade: boolean;
  /** As in “8 shifts, 60 jobs and 3 plans”. */
  readonly holds?: string;
}

/** The ways back into a project. */
export interface Backups {
  readonly folder: string;
  /** Newest first. */
  readonly backups: readonly Backup[];
  /** The file itself can be read, so that a copy of it could be worked on. */
  readonly readable: boolean;
}

export interface FileApi {
  backups(input: { path: string }): Backups;
  /** Each opens a new project, and leaves the file at `path` as it is. */
  restore(input: { path: string; name: string }): void;
  openCopy(input: { path: string }): void;
  readUploads(input: { files: readonly Upload[]; encoding?: Encoding }): UploadRead[];
  /** `mapping` says how the files were read, and is kept for the next import. */
  importProject(input: { name: string; sheets: Sheets; mapping?: string }): void;
  exportAnswer(input: { id: number; format: ExportFormat; onlyChanges?: boolean }): Delivery;
  exportProject(input: Record<string, never>): Delivery;
  exportTemplate(input: Record<string, never>): Delivery;
}
