import { z } from 'zod';
import { EXPORT_FORMATS } from '../../model/export-formats.ts';
import { ENCODING_NAMES } from '../../model/import/encodings.ts';
import { TABLE_NAMES } from '../../model/tables.ts';
import { TEAM_KINDS } from '../../model/teams.ts';
import { isProjectFile } from './sources.ts';

const file = z.object({ name: z.string(), base64: z.string() });
const encoding = z.enum(ENCODING_NAMES).optional();
const texts = z.array(z.string());
const importRequest = z.object({
  uploads: texts,
  encoding,
  chosen: z
    .array(z.object({ sheet: z.int(), choices: z.record(z.string(), z.string()), headings: texts, top: z.int(), encoding }))
    .optional(),
  destination: z.enum(['add', 'update', 'replace', 'new']).optional(),
  keepGone: z.boolean().optional(),
  likely: z.enum(TABLE_NAMES).optional(),
  team: z.enum(TEAM_KINDS).optional(),
});
const sheets = z.partialRecord(z.enum(TABLE_NAMES), z.object({ columns: z.array(z.string()), rows: z.array(z.array(z.string())) }));

const path = z.string().refine(isProjectFile, 'A project file’s name ends in .headroom.');

export const FILE_INPUTS = {
  backups: z.object({ path }),
  restore: z.object({ path, name: z.string() }),
  openCopy: z.object({ path }),
  readUploads: z.object({ files: z.array(file), encoding }),
  holdUpload: z.object({ id: z.string(), file, encoding }),
  dropUploads: z.object({ ids: texts }),
  previewImport: importRequest,
  finishImport: importRequest.extend({ name: z.string() }),
  importProject: z.object({ name: z.string(), sheets, mapping: z.string().optional() }),
  exportAnswer: z.object({ id: z.number().int(), format: z.enum(EXPORT_FORMATS), onlyChanges: z.boolean().optional() }),
  exportProject: z.strictObject({}),
  exportTemplate: z.strictObject({}),
};
