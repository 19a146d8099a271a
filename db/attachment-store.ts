import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { refuse } from '../model/faults.ts';

/** What to keep under a name; null removes it. */
export interface AttachmentChange {
  readonly name: string;
  readonly content: string | Uint8Array | null;
}

/** A name, pointed at content that the file already holds. An undo step holds only this, however large the content. */
export interface Relink {
  readonly name: string;
  readonly digest: string | null;
}

export interface AttachmentListing {
  readonly name: string;
  /** The SHA-256 of its content, which makes a good key for a cache. */
  readonly digest: string;
  readonly bytes: number;
}

type Edit = (changes: readonly AttachmentChange[], undoable: boolean) => void;

/** Text or bytes that a project keeps by name beside its tables, such as a street map. They are read only when asked for. */
export class AttachmentStore {
  private readonly database: Database;
  private readonly edit: Edit;

  constructor(database: Database, edit: Edit) {
    this.database = database;
    this.edit = edit;
  }

  get(name: string): Buffer | undefined {
    return this.database
      .prepare<[string], Buffer>('SELECT content FROM attachments JOIN contents USING (digest) WHERE name = ?')
      .pluck()
      .get(name);
  }

  text(name: string): string | undefined {
    return this.get(name)?.toString();
  }

  list(prefix = ''): AttachmentListing[] {
    return this.database
      .prepare<[], AttachmentListing>(
        'SELECT name, digest, length(content) AS bytes FROM attachments JOIN contents USING (digest) ORDER BY name',
      )
      .all()
      .filter(({ name }) => name.startsWith(prefix));
  }

  /** One undo step. `Store.edit` makes the same change in one step with edits of the tables. A record that undo must leave alone is not `undoable`. */
  put(name: string, content: string | Uint8Array, { undoable = true } = {}): void {
    this.edit([{ name, content }], undoable);
  }

  remove(name: string): void {
    this.edit([{ name, content: null }], true);
  }

  /** Call within a transaction. Returns the changes that take these back. */
  apply(changes: readonly (AttachmentChange | Relink)[]): Relink[] {
    const { database } = this;
    return changes
      .map((change) => {
        const { name } = change;
        const digest = 'digest' in change ? this.stillHeld(change) : this.hold(change.content);
        const before = database.prepare<[string], string>('DELETE FROM attachments WHERE name = ? RETURNING digest').pluck().get(name);
        if (digest !== null) database.prepare('INSERT INTO attachments VALUES (?, ?)').run(name, digest);
        return { name, digest: before ?? null };
      })
      .reverse();
  }

  /** The contents that neither a name nor one of these undo steps points at. */
  private unused(spared: readonly Relink[]): string[] {
    return this.database
      .prepare<[], string>('SELECT digest FROM contents WHERE digest NOT IN (SELECT digest FROM attachments)')
      .pluck()
      .all()
      .filter((digest) => !spared.some((step) => step.digest === digest));
  }

  /** Call within a transaction. */
  sweep(spared: readonly Relink[]): void {
    for (const digest of this.unused(spared)) this.database.prepare('DELETE FROM contents WHERE digest = ?').run(digest);
  }

  private hold(content: AttachmentChange['content']): string | null {
    if (content === null) return null;
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    const digest = createHash('sha256').update(bytes).digest('hex');
    this.database.prepare('INSERT OR IGNORE INTO contents VALUES (?, ?)').run(digest, bytes);
    return digest;
  }

  private stillHeld({ name, digest }: Relink): string | null {
    return digest === null || this.database.prepare('SELECT 1 FROM contents WHERE digest = ?').get(digest)
      ? digest
      : refuse(name, 'Another program has changed this project, so this step cannot be taken back.', 'Make the change again by hand.');
  }
}
