import { z } from 'zod';
import { EXPORT_FORMATS } from '../../model/export-formats.ts';
import { ENCODING_NAMES } from '../../model/import/encodings.ts';
import { TABLE_NAMES } from '../../model/tables.ts';

const files = z.array(z.object({ name: z.string(), base64: z.string() }));
const sheets = z.partialRecord(z.enum(TABLE_NAMES), z.object({ columns: z.array(z.string()), rows: z.array(z.array(z.string())) }));

export const FILE_INPUTS = {
  readUploads: z.object({ files, encoding: z.enum(ENCODING_NAMES).optional() }),
  importProject: z.object({ name: z.string(), sheets }),
  exportAnswer: z.object({ id: z.number().int(), format: z.enum(EXPORT_FORMATS) }),
  exportProject: z.strictObject({}),
  exportTemplate: z.strictObject({}),
};
