import { quoted } from '../cells/cell.ts';
import { nameKey } from '../names.ts';

/** Skills, kinds and scenarios need no list, so a stray full stop or hyphen makes a new one. This warns of such twins. */
export class SlipWatch {
  private readonly seen = new Set<string>();
  private readonly byLetters = new Map<string, string>();

  see<Column>(
    row: { warn(column: Column, problem: string, remedy: string): void },
    column: Column,
    names: readonly (string | undefined)[],
  ): void {
    for (const name of names) {
      if (name === undefined || this.seen.has(name)) continue;
      this.seen.add(name);
      const letters = nameKey(name).replace(/[\s.,:_-]+(?!\d)|(?<!\d)[\s.,:_-]+/g, '');
      const twin = this.byLetters.get(letters) ?? name;
      this.byLetters.set(letters, twin);
      if (nameKey(twin) !== nameKey(name))
        row.warn(column, `${quoted(name)} and ${quoted(twin)} count as two different names.`, 'Spell them alike if they are one.');
    }
  }
}
