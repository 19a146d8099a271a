/** The ways in which an address's words can be read as a street, a number, a postcode and a town. */
import type { Address } from '../../model/streets/types.ts';
import type { Gazetteer, Street, Town } from './gazetteer.ts';
import { wordsOf } from './spelling.ts';

interface Word {
  readonly text: string;
  readonly cell: keyof Address;
  /** Counts the cells, and the parts between their commas. */
  readonly part: number;
}

export interface Locality {
  readonly postcode?: string;
  readonly town?: Town;
  /** She named a town that the map does not have. */
  readonly unknownTown: boolean;
  /** Words that nothing explains. */
  readonly spare: readonly Word[];
}

export interface Reading extends Locality {
  readonly street: Street;
  readonly number?: string;
  readonly slips: number;
  /** Only part of the street's name was written, or a word beside it may belong to it. */
  readonly loose: boolean;
}

const MOST_WORDS = 24;
const LONGEST_NAME = 9;
const MOST_PARTIAL_NAMES = 8;
const SHORTEST_POSTCODE = 4;
const SHORTEST_MISSPELT_TOWN = 4;
const INSIDE_THE_HOUSE =
  /\b(flat|apt|apartment|unit|suite|room|floor|top|whg|wohnung|zimmer)\b\.? *(\d+[a-z]?|[a-z])\b|# *\d+|\b\d+\.? *(og|stock|etage)\b/gi;
const NUMBER_WORD = /\b(nr|no|n°|nº|hausnr)\.? *(?=\d)/gi;
const NUMBER_SUFFIX = /^(\p{L}|bis|ter)$/u;

const textsOf = (words: readonly Word[]): string[] => words.map(({ text }) => text);
/** 5th is a word. */
const hasDigit = ({ text }: Word): boolean => /\d/.test(text) && !/^\d+(st|nd|rd|th)$/.test(text);
const isNumber = (word: Word | undefined): word is Word => word?.cell === 'address' && /^\d/.test(word.text) && hasDigit(word);

export class AddressWords {
  private readonly gazetteer: Gazetteer;
  private readonly words: readonly Word[];

  constructor(gazetteer: Gazetteer, { address, postcode, town }: Address) {
    this.gazetteer = gazetteer;
    // "Hill Top 5" has no flat.
    const withoutFlat = address.replace(INSIDE_THE_HOUSE, ',');
    const cells = { address: (/\d/.test(withoutFlat) ? withoutFlat : address).replace(NUMBER_WORD, ' '), postcode, town };
    this.words = (['address', 'postcode', 'town'] as const)
      .flatMap((cell) => cells[cell].split(/[,;\n]/).map((text) => ({ cell, text })))
      .flatMap(({ cell, text }, part) => wordsOf(text).map((word) => ({ text: word, cell, part })))
      .slice(-MOST_WORDS);
  }

  /** With the street spelt as the map has it. */
  exactReadings(): Reading[] {
    return this.streetSpans().flatMap((span) => {
      const street = this.gazetteer.streets.exactly(textsOf(span));
      return street ? this.readingsOf(street, span, 0, false) : [];
    });
  }

  looseReadings(): Reading[] {
    const { gazetteer } = this;
    return this.streetSpans().flatMap((span) => {
      const whole = !span.some(hasDigit) && !this.hasNeighbourIn(this.words, span) && !gazetteer.towns.exactly(textsOf(span));
      const holding = whole ? gazetteer.streetsWith(textsOf(span)) : [];
      return [
        ...gazetteer.streets.nearly(textsOf(span)).flatMap(({ thing, slips }) => this.readingsOf(thing, span, slips, false)),
        ...(holding.length <= MOST_PARTIAL_NAMES ? holding : []).flatMap((street) => this.readingsOf(street, span, 0, true)),
      ];
    });
  }

  /** What these words say of the postcode and town. Those further back count first. */
  localityIn(words: readonly Word[] = this.words): Locality {
    const { postcodes, towns } = this.gazetteer;
    const codes = this.spansOf(words, 2).filter((span) => hasDigit(span[0]));
    const codeOf = (span: readonly Word[]): string => textsOf(span).join('');
    const own = codes.filter(([{ cell }]) => cell === 'postcode');
    // Where no street took it, a number at the very start is still more likely the house's.
    const likely = own.length > 0 ? own : codes.filter((span) => codeOf(span).length >= SHORTEST_POSTCODE || span[0] !== this.words[0]);
    const code =
      likely.find((span) => postcodes.has(codeOf(span))) ??
      likely.find((span) => span.every(hasDigit) && (own.length > 0 || codeOf(span).length >= SHORTEST_POSTCODE));
    const rest = words.filter((word) => !code?.includes(word));
    const stated = rest.filter(({ cell }) => cell === 'town');
    const unknownTown = !stated.every(hasDigit);
    const names = this.spansOf(unknownTown ? stated : rest, LONGEST_NAME);
    const exactly = (span: readonly Word[]): Town | undefined => towns.exactly(textsOf(span));
    const nearly = (span: readonly Word[]): Town | undefined => {
      const close = span.some(hasDigit) || codeOf(span).length < SHORTEST_MISSPELT_TOWN ? [] : towns.nearly(textsOf(span));
      return close.sort((a, b) => a.slips - b.slips || b.thing.houses.length - a.thing.houses.length).at(0)?.thing;
    };
    const postcode = code && codeOf(code);
    for (const find of [exactly, nearly]) {
      const span = names.find(find);
      if (span) return { postcode, town: find(span), unknownTown: false, spare: rest.filter((word) => !span.includes(word)) };
    }
    return { postcode, unknownTown, spare: rest };
  }

  /** Runs of words within one part: the longest first, and of those the last. */
  private spansOf(words: readonly Word[], longest: number): Word[][] {
    const spans: Word[][] = [];
    for (let length = Math.min(longest, words.length); length > 0; length--) {
      for (let first = words.length - length; first >= 0; first--) {
        const span = words.slice(first, first + length);
        const [start, end] = [span[0], span[length - 1]];
        if (start.part === end.part && this.words.indexOf(end) - this.words.indexOf(start) === length - 1) spans.push(span);
      }
    }
    return spans;
  }

  private streetSpans(): Word[][] {
    const inAddress = this.words.filter(({ cell }) => cell === 'address');
    return this.spansOf(inAddress, LONGEST_NAME).filter((span) => span.some(({ text }) => /\p{L}{2}/u.test(text)));
  }

  /** Whether one of these words stands right beside a span, with no comma between, and is no number. */
  private hasNeighbourIn(words: readonly Word[], span: readonly Word[]): boolean {
    const first = this.words.indexOf(span[0]);
    const beside = [this.words[first - 1], this.words[first + span.length]];
    return words.some((word) => beside.includes(word) && word.part === span[0].part && !hasDigit(word));
  }

  /** A house's name, or a number such as B2 or 3 A/B, where a whole part of these words is one that the street has. */
  private oddNumberIn(street: Street, words: readonly Word[]): Word[] | false {
    const { housesOf, codeOf } = this.gazetteer;
    const parts = Map.groupBy(
      words.filter(({ cell }) => cell === 'address'),
      ({ part }) => part,
    );
    const odd = [...parts.values()].filter((part) => part.length > 1 || !isNumber(part[0]));
    return odd.find((part) => housesOf(street).some(({ number }) => codeOf(number) === textsOf(part).join(''))) ?? false;
  }

  /** The number may stand after the street, before it or nowhere, and may have its letter apart. */
  private readingsOf(street: Street, span: readonly Word[], slips: number, partial: boolean): Reading[] {
    const first = this.words.indexOf(span[0]);
    const [after, next] = this.words.slice(first + span.length);
    const [before, previous] = [this.words[first - 1], this.words[first - 2]];
    const isLettered = (number: Word | undefined, letter: Word | undefined): boolean =>
      isNumber(number) && letter?.part === number.part && NUMBER_SUFFIX.test(letter.text);
    const numbers = [
      isLettered(after, next) ? [after, next] : isNumber(after) && [after],
      isLettered(previous, before) ? [previous, before] : isNumber(before) && [before],
      ...[this.words.slice(first + span.length), this.words.slice(0, first)].map((side) => this.oddNumberIn(street, side)),
      [],
    ].filter((number) => number !== false);
    return numbers.map((number) => {
      const locality = this.localityIn(this.words.filter((word) => !span.includes(word) && !number.includes(word)));
      const loose = partial || this.hasNeighbourIn(locality.spare, span);
      return { ...locality, street, number: textsOf(number).join('') || undefined, slips, loose };
    });
  }
}
