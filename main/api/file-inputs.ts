import { z } from 'zod';
import { EXPORT_FORMATS } from '../../model/export-formats.ts';
import { ENCODING_NAMES } from '../../model/import/encodings.ts';
import { TABLE_NAMES } from '../../model/tables.ts';
import { isProjectFile } from './sources.ts';

const files = z.array(z.object({ name: z.string(), base64: z.string() }));
const sheets = z.partialRecord(z.enum(TABLE_NAMES), z.object({ columns: z.array(z.string()), rows: z.array(z.array(z.string())) }));

const path = z.string().refine(isProjectFile, 'A project file’s name ends in .headroom.');

export const FILE_INPUTS = {
  backups: z.object({ path }),
  restore: z.object({ path, name: z.string() }),
  openCopy: z.object({ path }),
  readUploads: z.object({ files, encoding: z.enum(ENCODING_NAMES).optional() }),
  importProject: z.object({ name: z.string(), sheets, mapping: z.string().optional() }),
  exportAnswer: z.object({ id: z.number().int(), format: z.enum(EXPORT_FORMATS), onlyChanges: z.boolean().optional() }),
  exportProject: z.strictObject({}),
  exportTemplate: z.strictObject({}),
};
