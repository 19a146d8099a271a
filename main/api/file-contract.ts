/** The part of the api that takes files in and gives them out. Types only. */
import type { ExportFormat } from '../../model/export-formats.ts';
import type { Fault } from '../../model/faults.ts';
import type { TableName } from '../../model/tables.ts';

export interface Upload {
  readonly name: string;
  readonly base64: string;
}

export interface ImportPreview {
  readonly tables: readonly { readonly table: TableName; readonly rows: number }[];
  readonly faults: readonly Fault[];
  readonly notices: readonly string[];
}

/** A file that the host has saved, or one for the browser to save. Null where the planner cancelled. */
export type Delivery = { readonly savedTo: string } | { readonly download: Upload } | null;

export interface FileApi {
  previewImport(input: { files: readonly Upload[] }): ImportPreview;
  importProject(input: { name: string; files: readonly Upload[] }): void;
  exportAnswer(input: { id: number; format: ExportFormat }): Delivery;
  exportProject(input: Record<string, never>): Delivery;
}
