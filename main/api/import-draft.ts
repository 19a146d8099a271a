import { InputError, refuse } from '../../model/faults.ts';
import { choiceKey, type Choices } from '../../model/import/choices.ts';
import type { Encoding } from '../../model/import/encodings.ts';
import { type Grid, headingsOf } from '../../model/import/grid.ts';
import { type Mapping, recall } from '../../model/import/mapping.ts';
import type { KnownSource } from '../../model/import/outcome.ts';
import { isBlank } from '../../model/sheets.ts';
import { gridsIn, hasCodePage } from '../files/grids.ts';
import type { ImportRequest, SheetChoices, Upload, UploadRead } from './contract.ts';

/** One bad file does not keep the others from being shown. */
export async function readUpload({ name, base64 }: Upload, encoding?: Encoding): Promise<UploadRead> {
  const bytes = Buffer.from(base64, 'base64');
  const needsEncoding = hasCodePage({ name, bytes });
  try {
    return { name, grids: (await gridsIn({ name, bytes }, encoding)).grids, faults: [], needsEncoding };
  } catch (error) {
    if (error instanceof InputError) return { name, grids: [], faults: error.faults, needsEncoding };
    throw error;
  }
}

/** A workbook's sheets without rows are left out. A lone one stays, so that she is told it is empty. */
function sourcesOf({ name, grids }: UploadRead, mapping: Mapping): KnownSource[] {
  const filled = grids.filter(({ cells }) => cells.filter((row) => !isBlank(row)).length > 1);
  return (filled.length > 0 ? filled : grids.slice(0, 1)).map((grid) => ({ grid, file: name, choices: {}, ...recall(mapping, grid) }));
}

/** Her choices about a sheet, under the headings that it has in another alphabet. */
function carriedOver({ choices, headings, top }: SheetChoices, grid: Grid): Choices {
  const fresh = headingsOf(grid, top);
  const keys = new Map(
    headings.flatMap((heading, at) =>
      (['column', 'unit', 'gap'] as const).map((kind) => [choiceKey(kind, heading), choiceKey(kind, fresh[at] ?? '')]),
    ),
  );
  const join = 'join' in choices && { join: fresh[headings.indexOf(choices.join)] ?? choices.join };
  return { ...Object.fromEntries(Object.entries(choices).map(([key, value]) => [keys.get(key) ?? key, value])), ...join };
}

interface Held {
  readonly upload: Upload;
  readonly encoding?: Encoding;
  readonly read: UploadRead;
}

/** The files on the import screen. They stay here, because a page that held their cells would stall on them. */
export class ImportDraft {
  private readonly held = new Map<string, Held>();

  async hold(id: string, upload: Upload, encoding?: Encoding): Promise<UploadRead> {
    const read = await readUpload(upload, encoding);
    // Only a file that may be read again in another alphabet keeps its bytes.
    this.held.set(id, { upload: read.needsEncoding ? upload : { ...upload, base64: '' }, encoding, read });
    return read;
  }

  drop(ids: readonly string[]): void {
    for (const id of ids) this.held.delete(id);
  }

  /** The files sheet by sheet, with what she and the project's mapping say of each. */
  async sources(
    { uploads, encoding, chosen = [] }: ImportRequest,
    mapping: Mapping,
  ): Promise<{ files: UploadRead[]; sources: KnownSource[] }> {
    const files: UploadRead[] = [];
    for (const id of uploads) {
      const held = this.held.get(id) ?? refuse('import', 'These files are no longer at hand.', 'Start again, and choose them once more.');
      files.push(held.read.needsEncoding && held.encoding !== encoding ? await this.hold(id, held.upload, encoding) : held.read);
    }
    const sources = files
      .flatMap((file) => sourcesOf(file, mapping))
      .map((source, at) => {
        const own = chosen.find(({ sheet }) => sheet === at);
        return own ? { ...source, choices: own.encoding === encoding ? own.choices : carriedOver(own, source.grid) } : source;
      });
    return { files, sources };
  }
}
