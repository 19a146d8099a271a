/** The planner's own words for a job and a worker, such as visit and carer. An odd plural is typed as "person/people". */
import { formatNumber } from './format.ts';
import type { Nouns } from './project.ts';

function regularPlural(singular: string): string {
  if (/[^aeiou]y$/i.test(singular)) return `${singular.slice(0, -1)}ies`;
  return /(s|x|z|ch|sh)$/i.test(singular) ? `${singular}es` : `${singular}s`;
}

/** The word for `count` of them, as it stands inside a sentence. */
export function nounFor(nouns: Nouns | undefined, kind: keyof Nouns, count = 1): string {
  // A capital that only starts a cell goes, but those of "HGV" stay.
  const words = (nouns?.[kind] ?? '').split('/').map((word) => word.trim().replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase()));
  const singular = words[0] || kind;
  return count === 1 ? singular : words.at(1) || regularPlural(singular);
}

/** As in "3 visits". */
export function countOf(nouns: Nouns | undefined, kind: keyof Nouns, count: number): string {
  return `${formatNumber(count)} ${nounFor(nouns, kind, count)}`;
}

/** The word as it starts a heading. */
export function headingFor(nouns: Nouns | undefined, kind: keyof Nouns, count = 1): string {
  return nounFor(nouns, kind, count).replace(/^./u, (first) => first.toUpperCase());
}

const OUR_NOUN = /\b(?:job|worker)s?\b/gi;
/** What is in quotation marks is hers, and a file or a flag keeps its name. */
const REWORDED = /“[^”]*”|--[\w-]+|\b(?:(a) )?(job|worker)(s?)\b(?!\.(?:csv|xlsx))/gi;
const LONGEST_NEIGHBOUR = 40;

/** The noun between these positions with the word before it, and with the word after it. */
function phrasesAt(text: string, from: number, to: number): string[] {
  const before = /[\p{L}\d]+[^\p{L}\d]{1,3}$/u.exec(text.slice(Math.max(0, from - LONGEST_NEIGHBOUR), from));
  const after = /^[^\p{L}\d]{1,3}[\p{L}\d]+/u.exec(text.slice(to, to + LONGEST_NEIGHBOUR));
  const noun = text.slice(from, to);
  return [...(before ? [before[0] + noun] : []), ...(after ? [noun + after[0]] : [])];
}

/** How our nouns stand in her own names, such as “Job 12” or “social worker”. */
export function ownPhrases(names: readonly string[]): Set<string> {
  return new Set(
    names.flatMap((name) => [...name.matchAll(OUR_NOUN)].flatMap(({ 0: noun, index }) => phrasesAt(name, index, index + noun.length))),
  );
}

/** Rewords a text of ours, as in "Add a job" to "Add an operation". Her names in it are left alone if they are quoted, or among her `own` phrases. */
export function inHerWords(text: string, nouns: Nouns | undefined, own?: ReadonlySet<string>): string {
  return text.replace(REWORDED, (whole, article: string | undefined, word: string | undefined, plural: string, at: number) => {
    if (word === undefined || (own && phrasesAt(text, at + (article ? 2 : 0), at + whole.length).some((phrase) => own.has(phrase))))
      return whole;
    const kind = word.toLowerCase() as keyof Nouns;
    const noun = (word === kind ? nounFor : headingFor)(nouns, kind, plural ? 2 : 1);
    return article === undefined ? noun : `${article}${/^([aeio]|u(?!ni|s[ea]))/i.test(noun) ? 'n' : ''} ${noun}`;
  });
}
