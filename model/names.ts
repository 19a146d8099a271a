const PLAIN_WORDS = /^[!-~]+( [!-~]+)*$/;
const INVISIBLE = /[\u00AD\u200B\u200E\u200F\u2060]/g;
const FULL_WIDTH = /[\uFF01-\uFF5E]/g;

/** Names match without regard to case, surrounding spaces, the curl of an apostrophe or how a letter is encoded. */
export function nameKey(name: string): string {
  if (PLAIN_WORDS.test(name)) return name.toLowerCase();
  const plain = name
    .normalize('NFC')
    .replace(INVISIBLE, '')
    .replace(FULL_WIDTH, (letter) => letter.normalize('NFKC'))
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"');
  return plain.trim().replace(/\s+/g, ' ').toLowerCase();
}

/** Headings and setting names also ignore the difference between spaces, hyphens and underscores. */
export function headingKey(heading: string): string {
  return nameKey(heading)
    .replace(/\s*\((min|mins|minutes)\)$|\s*[*:?.]$/, '')
    .replace(/[\s_-]+/g, '');
}

function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    for (let column = 1; column <= b.length; column++) {
      const change = previous[column - 1] + (a[row - 1] === b[column - 1] ? 0 : 1);
      current.push(Math.min(change, previous[column] + 1, current[column - 1] + 1));
    }
    previous = current;
  }
  return previous[b.length];
}

/** The known name that was probably meant, if one is close. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  const key = nameKey(name);
  let nearest: string | undefined;
  let least = Math.min(3, 1 + Math.floor(key.length / 4));
  for (const candidate of known) {
    if (Math.abs(candidate.length - key.length) >= least) continue;
    const distance = editDistance(key, nameKey(candidate));
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest;
}

// Each suggestion scans every name, and a wrong column can hold thousands of unknown ones.
const MOST_SUGGESTIONS = 25;

/** Finds a row by name. */
export class NameIndex {
  private readonly positions = new Map<string, number>();
  private readonly names: string[] = [];
  private suggestions = 0;

  constructor(names: Iterable<string> = []) {
    for (const name of names) this.add(name);
  }

  add(name: string): number {
    this.positions.set(nameKey(name), this.names.length);
    return this.names.push(name) - 1;
  }

  find(name: string): number | undefined {
    return this.positions.get(nameKey(name));
  }

  suggest(name: string): string | undefined {
    return this.suggestions++ < MOST_SUGGESTIONS ? nearestName(name, this.names) : undefined;
  }
}
