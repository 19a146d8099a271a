import { z } from 'zod';
import { EXPORT_FORMATS } from '../../model/export-formats.ts';

const files = z.array(z.object({ name: z.string(), base64: z.string() }));

export const FILE_INPUTS = {
  previewImport: z.object({ files }),
  importProject: z.object({ name: z.string(), files }),
  exportAnswer: z.object({ id: z.number().int(), format: z.enum(EXPORT_FORMATS) }),
  exportProject: z.strictObject({}),
};
