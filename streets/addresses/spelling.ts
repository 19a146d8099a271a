/** Makes the many ways of writing one name alike. */
import SearchableMap from 'minisearch/SearchableMap';

const LETTERS: Readonly<Record<string, string>> = { ß: 'ss', ø: 'o', æ: 'a', œ: 'o', ł: 'l', đ: 'd', ð: 'd', þ: 'th', ı: 'i' };

/** Each is known by its first form. "St" may be a street or a saint, so all of those are one. */
const ABBREVIATIONS = new Map(
  [
    'st str street strasse straat saint sainte ste sankt sint san santa',
    'rd road',
    'av ave avenue avenida avda',
    'ln lane laan',
    'dr drive doctor doktor',
    'ct court',
    'pl place platz plaza piazza plein plac pza',
    'sq square',
    'bd blvd boulevard',
    'terr terrace tce',
    'cres crescent',
    'cl close',
    'cir circle',
    'gdns gardens',
    'hwy highway',
    'pkwy parkway',
    'mt mount',
    'ch chemin',
    'rte route',
    'imp impasse',
    'r rue rua',
    'c calle carrer',
    'g gasse gatan gata gate',
    'ul ulica',
    'prof professor',
    'n north',
    's south',
    'e east',
    'w west',
    'ne northeast',
    'nw northwest',
    'se southeast',
    'sw southwest',
  ].flatMap((line) => line.split(' ').map((form, _, [first]) => [form, first] as const)),
);

/** In lower case and without accents. A house number such as 12-14 or 3/1 stays one word. */
export function wordsOf(text: string): string[] {
  const plain = text
    .toLowerCase()
    .normalize('NFKD')
    .replace(/[\p{Mn}'’`]/gu, '')
    .replace(/[ßøæœłđðþı]/g, (letter) => LETTERS[letter])
    .replace(/(\p{L}{3})(\d)/gu, '$1 $2');
  return plain.match(/\d+\p{L}?(?:[-/]\d+\p{L}?)+|[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** An umlaut may be written with an e. */
const joined = (words: readonly string[]): string => words.join('').replace(/([aou])e+/g, '$1');

export function shortWord(word: string): string {
  return (
    ABBREVIATIONS.get(word) ??
    word
      .replace(/(strasse|straat|str)$/, 'st')
      .replace(/(?<=.)platz$/, 'pl')
      .replace(/(?<=.)gasse$/, 'g')
  );
}

/** The same for every right way of writing a name. */
export function keyOf(words: readonly string[]): string {
  return joined(words.map(shortWord));
}

/** Of a postcode or a house number. */
export function codeOf(text: string): string {
  return wordsOf(text).join('');
}

/** Letters added, dropped, changed, or swapped with the next. */
function slipsBetween(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= a.length; row++) {
    rows.push([row]);
    for (let column = 1; column <= b.length; column++) {
      const swapped = row > 1 && a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      rows[row][column] = Math.min(
        rows[row - 1][column - 1] + Number(a[row - 1] !== b[column - 1]),
        rows[row - 1][column] + 1,
        rows[row][column - 1] + 1,
        swapped ? rows[row - 2][column - 2] + 1 : Infinity,
      );
    }
  }
  return rows[a.length][b.length];
}

const SHORTEST_WITH_A_SLIP = 3;
const SHORTEST_WITH_TWO_SLIPS = 9;
const digitsOf = (text: string): string => text.replace(/\D/g, '');

/** Things by name, found despite a slip or two. */
export class Names<Thing> {
  private readonly things = new Map<string, Thing>();
  /** The keys that each spelling leads to. A slip in "strasse" hides the word from `keyOf`, so names are also filed as written. */
  private readonly spellings = new SearchableMap<Set<string>>();

  /** The thing of this name, made if there is none. */
  file(name: string, make: (key: string) => Thing): Thing {
    const words = wordsOf(name);
    const key = keyOf(words);
    for (const spelling of [key, words.join(''), words.join('').replace('strasse', 'str')])
      this.spellings.fetch(spelling, () => new Set()).add(key);
    if (!this.things.has(key)) this.things.set(key, make(key));
    return this.things.get(key) as Thing;
  }

  get size(): number {
    return this.things.size;
  }

  all(): Iterable<Thing> {
    return this.things.values();
  }

  exactly(words: readonly string[]): Thing | undefined {
    return this.things.get(keyOf(words));
  }

  /** With the slips that each takes, the fewest first. A wrong digit is no slip: 4th Avenue is not 5th. */
  nearly(words: readonly string[]): { thing: Thing; slips: number }[] {
    const fewest = new Map<string, number>();
    const short = keyOf(words);
    const allowed = short.length >= SHORTEST_WITH_TWO_SLIPS ? 2 : 1;
    for (const typed of new Set([short, words.join('')])) {
      if (typed.length < SHORTEST_WITH_A_SLIP) continue;
      // The index counts a swap as two.
      for (const [spelling, [keys]] of this.spellings.fuzzyGet(typed, 2)) {
        const slips = slipsBetween(typed, spelling);
        if (slips > allowed || digitsOf(typed) !== digitsOf(spelling)) continue;
        for (const key of keys) if (key !== short) fewest.set(key, Math.min(slips, fewest.get(key) ?? slips));
      }
    }
    return [...fewest].map(([key, slips]) => ({ thing: this.things.get(key) as Thing, slips })).sort((a, b) => a.slips - b.slips);
  }
}
