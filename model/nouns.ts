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

/** Rewords a text of ours, as in "Add a job" to "Add an operation". It must hold none of her own names, which would be changed too. */
export function inHerWords(text: string, nouns: Nouns | undefined): string {
  return text.replace(/\b(?:(a) )?(job|worker)(s?)\b/gi, (_, article: string | undefined, word: string, plural: string) => {
    const kind = word.toLowerCase() as keyof Nouns;
    const noun = (word === kind ? nounFor : headingFor)(nouns, kind, plural ? 2 : 1);
    return article === undefined ? noun : `${article}${/^([aeio]|u(?!ni|s[ea]))/i.test(noun) ? 'n' : ''} ${noun}`;
  });
}
