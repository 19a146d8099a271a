/** The part of the api that takes files in and gives them out. Types only. */
import type { ExportFormat } from '../../model/export-formats.ts';
import type { Fault } from '../../model/faults.ts';
import type { Choices } from '../../model/import/choices.ts';
import type { Encoding } from '../../model/import/encodings.ts';
import type { Grid } from '../../model/import/grid.ts';
import type { Destination } from '../../model/import/merge.ts';
import type { ImportPreview } from '../../model/import/preview.ts';
import type { Sheets } from '../../model/sheets.ts';
import type { TableName } from '../../model/tables.ts';
import type { TeamKind } from '../../model/teams.ts';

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

/** What she has said of one sheet, with the headings that she saw. They are others in another alphabet. */
export interface SheetChoices {
  /** Its position among the sheets of all the files. */
  readonly sheet: number;
  readonly choices: Choices;
  readonly headings: readonly string[];
  readonly top: number;
  readonly encoding?: Encoding;
}

export interface ImportRequest {
  /** The ids of files that are held. */
  readonly uploads: readonly string[];
  readonly encoding?: Encoding;
  readonly chosen?: readonly SheetChoices[];
  /** Without one, files that the open project knows update it, and others add to it. */
  readonly destination?: Destination | 'new';
  readonly keepGone?: boolean;
  /** The table that she is looking at, which wins a tie. */
  readonly likely?: TableName;
  /** What a new project starts from. */
  readonly team?: TeamKind;
}

export interface ImportView extends ImportPreview {
  readonly destination: Destination | 'new';
  /** The open project has seen files like these. */
  readonly recognised: boolean;
  readonly unread: readonly Fault[];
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
  /** Reads a file and keeps it, under an id of the window's making, until it is dropped. */
  holdUpload(input: { id: string; file: Upload; encoding?: Encoding }): void;
  dropUploads(input: { ids: readonly string[] }): void;
  previewImport(input: ImportRequest): ImportView;
  /** `name` is for a new project. Into the open one, the import is one undo step. */
  finishImport(input: ImportRequest & { name: string }): void;
  exportAnswer(input: { id: number; format: ExportFormat; onlyChanges?: boolean }): Delivery;
  exportProject(input: Record<string, never>): Delivery;
  exportTemplate(input: Record<string, never>): Delivery;
}
