import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { refuse } from '../../model/faults.ts';
import { expectFileSize } from '../../model/limits.ts';
import { expectMapSize, refuseForeignMap } from '../../model/streets/refusals.ts';
import { onDisk } from '../files/disk.ts';
import type { StreetApi } from './contract.ts';
import type { UpdateRequest } from './messages.ts';

type Piece = Parameters<StreetApi['uploadStreetFile']>[0];

/** A file from the window, gathered on disk a piece at a time. */
export class Upload {
  private readonly first: Omit<Piece, 'base64'>;
  private readonly folder: string;
  private received = 0;

  constructor({ base64, ...first }: Piece) {
    const { kind, name, size } = first;
    (kind === 'map' ? expectMapSize : expectFileSize)(name, size);
    // Nobody should wait for the whole of a wrong file.
    if (kind === 'map' && !Buffer.from(base64.slice(0, 200), 'base64').includes('OSMHeader')) refuseForeignMap(name);
    this.first = first;
    this.folder = onDisk(tmpdir(), () => mkdtempSync(join(tmpdir(), 'headroom-map-')));
  }

  private get path(): string {
    return join(this.folder, 'upload');
  }

  add({ offset, base64 }: Piece): void {
    const bytes = Buffer.from(base64, 'base64');
    if (offset !== this.received || offset + bytes.length > this.first.size) this.broken();
    onDisk(this.first.name, () => appendFileSync(this.path, bytes));
    this.received += bytes.length;
  }

  whole(): Pick<UpdateRequest, 'mapFile' | 'postcodeFile'> {
    if (this.received !== this.first.size) this.broken();
    return { [this.first.kind === 'map' ? 'mapFile' : 'postcodeFile']: { name: this.first.name, path: this.path } };
  }

  discard(): void {
    // On Windows a thread that is being ended may still have the file open.
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  private broken(): never {
    refuse(this.first.name, 'This file did not arrive whole.', 'Choose it again.');
  }
}
