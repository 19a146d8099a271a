import MiniSearch from 'minisearch';
import type { LatLon } from '../../model/streets/types.ts';
import { centreOf, metresBetween, nearestTo } from '../geometry.ts';
import { type Place, positionOf, type Postcode, type StreetMap } from '../map.ts';
import { PLACE_REACH } from '../osm/features.ts';
import { codeOf, keyOf, Names, shortWord, wordsOf } from './spelling.ts';

/** A house, or a point on a street. */
export interface Spot extends LatLon {
  readonly street: string;
  readonly number: string;
  readonly postcode: string;
  readonly town: string;
}

export interface Street {
  readonly name: string;
  readonly houses: number[];
  readonly ways: number[];
}

export interface Town {
  readonly key: string;
  readonly name: string;
  /** Several, where the name is a common one. */
  readonly places: Place[];
  /** Those that name it in their address. */
  readonly houses: number[];
}

const TOWN_QUALIFIER = /( \(|[ -](am|an der|im|in der|bei|ob der|upon|on|sur|en|aan den?)[ -]).*/;
const NEAR_BY_METRES = 1000;
const reachOf = ({ kind }: Place): number => PLACE_REACH.get(kind) ?? 0;
/** Other places lie within these, and give no address its town. */
export const isSettlement = ({ kind }: Place): boolean => ['city', 'municipality', 'town', 'village'].includes(kind);

/** The numbers that one house answers to: "12;14" to both, and "12-16" to 14 as well. */
function numbersIn(text: string): string[] {
  return text.split(/[;,]/).flatMap((part) => {
    const [, low, high] = (/^\s*(\d+)\s*-\s*(\d+)\s*$/.exec(part) ?? []).map(Number);
    const step = (high - low) % 2 === 0 ? 2 : 1;
    const spanned = high > low && high - low <= 20 ? Array.from({ length: (high - low) / step + 1 }, (_, at) => `${low + step * at}`) : [];
    return [codeOf(part), ...spanned];
  });
}

function remembered<Key, Value>(work: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, work(key));
    return known.get(key) as Value;
  };
}

/** A map's streets, towns and postcodes by name. */
export class Gazetteer {
  readonly streets = new Names<Street>();
  readonly towns = new Names<Town>();
  readonly postcodes = new Map<string, Postcode>();
  readonly keyOf = remembered((name: string) => keyOf(wordsOf(name)));
  readonly codeOf = remembered(codeOf);
  readonly numbersIn = remembered(numbersIn);
  readonly housesOf = remembered((street: Street) => street.houses.map((at) => this.house(at)));
  /** Its houses, and the middle of each of its ways. */
  readonly spotsOf = remembered((street: Street) => [
    ...this.housesOf(street),
    ...street.ways.map((at) => this.middle(at, this.housesOf(street))),
  ]);
  /** The town that a spot most likely belongs to, going by distance and size. */
  readonly settlementOf = remembered((spot: LatLon) => {
    let [likeliest, least]: [Place | undefined, number] = [undefined, 1];
    for (const place of this.settlements) {
      const share = metresBetween(spot, place) / reachOf(place);
      if (share < least) [likeliest, least] = [place, share];
    }
    return likeliest;
  });

  private readonly map: StreetMap;
  private readonly settlements: readonly Place[];
  private byWord: { index: MiniSearch; streets: Street[] } | undefined;

  constructor(map: StreetMap) {
    this.map = map;
    const { houses, ways, texts, styles } = map;
    this.settlements = map.places.filter(isSettlement);
    // A name in two languages is found by either, and a town without the river or district that tells it from its namesakes.
    const variants = (name: string, short = name): string[] =>
      [...new Set([name, short, ...name.split(/ - | ?\/ ?|;/)])].filter((part) => this.keyOf(part));
    const streetsCalled = remembered((name: string) =>
      variants(name).map((part) => this.streets.file(part, () => ({ name, houses: [], ways: [] }))),
    );
    const townsCalled = remembered((name: string) =>
      variants(name, name.replace(TOWN_QUALIFIER, '')).map((part) =>
        this.towns.file(part, (key) => ({ key, name, places: [], houses: [] })),
      ),
    );
    const inPostcode = new Map<string, LatLon[]>();
    for (let at = 0; at < houses.lat.length; at++) {
      for (const street of streetsCalled(texts[houses.street[at]])) street.houses.push(at);
      for (const town of townsCalled(texts[houses.town[at]])) town.houses.push(at);
      const code = texts[houses.postcode[at]];
      if (code) inPostcode.get(code)?.push(positionOf(houses, at));
      if (code && !inPostcode.has(code)) inPostcode.set(code, [positionOf(houses, at)]);
    }
    for (let way = 0; way < ways.name.length; way++)
      if (styles[ways.style[way]].highway) for (const street of streetsCalled(texts[ways.name[way]])) street.ways.push(way);
    for (const place of map.places) for (const town of new Set(place.names.flatMap(townsCalled))) town.places.push(place);
    for (const [code, points] of inPostcode) this.postcodes.set(codeOf(code), { ...nearestTo(centreOf(points), points), code });
    for (const postcode of map.postcodes) this.postcodes.set(codeOf(postcode.code), postcode);
  }

  /** How far a spot is from a town, where 1 is as far as a town of its size reaches. */
  remoteness(spot: LatLon, town: Town): number {
    return Math.min(...this.centresOf(town).map((place) => metresBetween(spot, place) / reachOf(place)));
  }

  /** Its places, the largest first. A town that only addresses name is where they are. */
  readonly centresOf = remembered((town: Town): Place[] => {
    if (town.places.length > 0) return town.places.toSorted((a, b) => reachOf(b) - reachOf(a));
    const houses = town.houses.map((at) => positionOf(this.map.houses, at));
    return [{ ...nearestTo(centreOf(houses), houses), names: [town.name], kind: 'town' }];
  });

  /** The streets whose names hold all these words, as "Via Giuseppe Verdi" holds "Via Verdi". */
  streetsWith(words: readonly string[]): Street[] {
    if (!this.byWord) {
      const index = new MiniSearch({ fields: ['name'], tokenize: wordsOf, processTerm: shortWord });
      const streets = [...this.streets.all()];
      index.addAll(streets.map(({ name }, id) => ({ id, name })));
      this.byWord = { index, streets };
    }
    const { index, streets } = this.byWord;
    return index.search(words.join(' '), { combineWith: 'AND' }).map(({ id }) => streets[id as number]);
  }

  private house(at: number): Spot {
    const { houses, texts } = this.map;
    const [street, number, postcode, town] = [houses.street, houses.number, houses.postcode, houses.town].map((list) => texts[list[at]]);
    return { ...positionOf(houses, at), street, number, postcode, town };
  }

  /** It has the town and postcode of a house near by. */
  private middle(way: number, houses: readonly Spot[]): Spot {
    const { ways, texts } = this.map;
    const [first, last] = [ways.start[way], ways.start[way + 1] - 1];
    const around = [Math.floor, Math.ceil].map((round) => positionOf(this.map, ways.points[round((first + last) / 2)]));
    const centre = centreOf(around);
    const nearest = houses.length > 0 ? nearestTo(centre, houses) : undefined;
    const { postcode = '', town = '' } = nearest && metresBetween(nearest, centre) < NEAR_BY_METRES ? nearest : {};
    return { ...centre, street: texts[ways.name[way]], number: '', postcode, town };
  }
}
