import type { Address, Candidate, Finding, Match } from '../../model/streets/types.ts';
import { centreOf, metresBetween, nearestTo } from '../geometry.ts';
import type { StreetMap } from '../map.ts';
import { Gazetteer, isSettlement, type Spot, type Town } from './gazetteer.ts';
import { AddressWords, type Locality, type Reading } from './readings.ts';

/** How well a spot fits the town or the postcode that was written. */
const FIT = { agrees: 4, near: 2, possible: 1, unknown: 0, differs: -6 } as const;
/** A street spelt as written, even without the number, comes before another street that has the number. */
const POINTS = { house: 5, neighbour: 1, street: 0, slip: -6, loose: -9, spareWord: -1 } as const;
/** Candidates that are fewer points apart than this cannot be told apart. */
const CLEAR_LEAD = 2;
const MOST_CANDIDATES = 8;
const METRES = { sameHouse: 100, sameGrounds: 400, sameStreet: 1500, nearPostcode: 3000, farFromPostcode: 15_000 } as const;
const FARTHEST_NEIGHBOUR = 10;
/** In reaches of the town. */
const FARTHEST_OUTSKIRTS = 2.5;

interface Scored extends Candidate {
  readonly score: number;
  /** Neither the town nor the postcode speaks for it, and one speaks against. */
  readonly elsewhere: boolean;
  /** No looser reading could do better. */
  readonly settled: boolean;
}

const candidateOf = ({ lat, lon, label, match }: Candidate): Candidate => ({ lat, lon, label, match });
const numberOf = (text = ''): number => parseInt(text, 10);

/** Groups in which each spot is near another. */
function clustersOf(spots: readonly Spot[]): Spot[][] {
  let clusters: Spot[][] = [];
  for (const spot of spots) {
    const near = clusters.filter((cluster) => cluster.findLast((other) => metresBetween(spot, other) < METRES.sameStreet));
    if (near.length === 1) near[0].push(spot);
    else clusters = [...clusters.filter((cluster) => !near.includes(cluster)), [...near.flat(), spot]];
  }
  return clusters;
}

/** Where a missing number would be: at the same number with another letter, or between the next ones on its side of the street. */
function neighbourOf(wanted: number, spots: readonly Spot[]): Spot | undefined {
  const gap = (spot: Spot): number => numberOf(spot.number) - wanted;
  const side = spots.filter((spot) => gap(spot) % 2 === 0 && Math.abs(gap(spot)) <= FARTHEST_NEIGHBOUR);
  const nearest = side.sort((a, b) => Math.abs(gap(a)) - Math.abs(gap(b))).at(0);
  const opposite = nearest && side.find((spot) => gap(spot) * gap(nearest) < 0);
  if (!nearest || !opposite || metresBetween(nearest, opposite) > METRES.sameGrounds) return nearest;
  const share = gap(nearest) / (gap(nearest) - gap(opposite));
  return { ...nearest, lat: nearest.lat + share * (opposite.lat - nearest.lat), lon: nearest.lon + share * (opposite.lon - nearest.lon) };
}

/** Finds addresses as people type them, and says how sure it is. */
export class AddressFinder {
  private readonly gazetteer: Gazetteer;

  constructor(map: StreetMap) {
    this.gazetteer = new Gazetteer(map);
  }

  find(address: Address): Finding {
    const words = new AddressWords(this.gazetteer, address);
    const exact = words.exactReadings();
    let ranked = this.ranked(exact.flatMap((reading) => this.housesFor(reading)));
    let readings = exact;
    if (!ranked.at(0)?.settled) {
      readings = [...exact, ...words.looseReadings()];
      ranked = this.ranked(readings.flatMap((reading) => [...this.housesFor(reading), ...this.streetsFor(reading)]));
    }
    const candidates = ranked.slice(0, MOST_CANDIDATES).map(candidateOf);
    const [best] = ranked;
    if (ranked.length === 0 || best.elsewhere) {
      const locality = readings.toSorted((a, b) => a.spare.length - b.spare.length).find(({ town, postcode }) => town ?? postcode);
      return this.fallback(locality ?? words.localityIn(), candidates);
    }
    const rivals = ranked.slice(1).filter(({ score, elsewhere }) => score > best.score - CLEAR_LEAD && !elsewhere);
    const alike = (rival: Scored): boolean =>
      metresBetween(rival, best) < METRES.sameGrounds || (rival.match === 'street' && best.match !== 'street');
    if (!rivals.every(alike)) return { match: 'ambiguous', candidates };
    const match = rivals.length > 0 && (best.match === 'exact' || best.match === 'spelling') ? 'doubtful' : best.match;
    return { match, place: { ...candidates[0], match }, candidates: match === 'exact' ? [] : candidates.slice(1) };
  }

  /** The best first, and each place once. */
  private ranked(all: Scored[]): Scored[] {
    const kept: Scored[] = [];
    for (const candidate of all.sort((a, b) => b.score - a.score)) {
      const rough = candidate.match === 'street' || candidate.match === 'neighbour';
      const repeats = (other: Scored): boolean =>
        metresBetween(other, candidate) < (rough ? METRES.sameStreet : METRES.sameHouse) &&
        other.label.startsWith(candidate.label.split(rough ? /,| \(| \d/ : ',')[0]);
      if (kept.length <= MOST_CANDIDATES && !kept.some(repeats)) kept.push(candidate);
    }
    return kept;
  }

  private townFit(spot: Spot, town: Town): number {
    const { gazetteer } = this;
    const stated = gazetteer.keyOf(spot.town);
    if (stated === town.key) return FIT.agrees;
    const remoteness = gazetteer.remoteness(spot, town);
    if (remoteness > 1) return stated || remoteness > FARTHEST_OUTSKIRTS ? FIT.differs : FIT.unknown;
    // A district has no say in addresses, so it is enough to be near it.
    if (town.houses.length === 0 && !town.places.some(isSettlement)) return FIT.near;
    if (!stated) return town.places.some((place) => place === gazetteer.settlementOf(spot)) ? FIT.agrees : FIT.possible;
    // Its address may name the town in another language, or by a double name.
    const translated = town.places.some(({ names }) => names.includes(spot.town));
    if (translated || town.name === spot.town || spot.town.split(/[ /-]+/).some((part) => gazetteer.keyOf(part) === town.key))
      return FIT.agrees;
    return town.houses.length > 0 ? FIT.differs : FIT.possible;
  }

  private postcodeFit(spot: Spot, code: string): number {
    const stated = this.gazetteer.codeOf(spot.postcode);
    if (stated === code) return FIT.agrees;
    if (stated) return stated.startsWith(code) || code.startsWith(stated) ? FIT.near : FIT.differs;
    const centre = this.gazetteer.postcodes.get(code);
    const metres = centre ? metresBetween(spot, centre) : NaN;
    return metres < METRES.nearPostcode ? FIT.near : metres > METRES.farFromPostcode ? FIT.differs : FIT.unknown;
  }

  private fitsOf(spot: Spot, { town, postcode, unknownTown }: Locality): [town: number, postcode: number] {
    return [
      town ? this.townFit(spot, town) : unknownTown && this.gazetteer.towns.size > 0 ? FIT.differs : FIT.unknown,
      postcode ? this.postcodeFit(spot, postcode) : FIT.unknown,
    ];
  }

  private scored(spot: Spot, reading: Reading, level: 'house' | 'neighbour' | 'street'): Scored {
    const { slips, loose, spare, unknownTown } = reading;
    const fits = this.fitsOf(spot, reading);
    const [differs, supported] = [fits.includes(FIT.differs), fits.some((fit) => fit >= FIT.near)];
    const doubtful = loose || differs || (!supported && (reading.town !== undefined || unknownTown || spare.length > 0));
    const match: Match = level !== 'house' ? level : doubtful ? 'doubtful' : slips > 0 ? 'spelling' : 'exact';
    const name = { house: `${spot.street} ${spot.number}`, neighbour: `${spot.street} (near ${spot.number})`, street: spot.street }[level];
    const town = `${spot.postcode} ${spot.town || (this.gazetteer.settlementOf(spot)?.names[0] ?? '')}`.trim();
    return {
      lat: spot.lat,
      lon: spot.lon,
      label: town ? `${name}, ${town}` : name,
      match,
      score: POINTS[level] + fits[0] + fits[1] + slips * POINTS.slip + Number(loose) * POINTS.loose + spare.length * POINTS.spareWord,
      elsewhere: differs && !supported,
      settled: match === 'exact' && (fits.includes(FIT.agrees) || !supported),
    };
  }

  private housesFor(reading: Reading): Scored[] {
    const { gazetteer } = this;
    const { street, number } = reading;
    if (number === undefined) return [];
    const houses = gazetteer.housesOf(street).filter((spot) => gazetteer.numbersIn(spot.number).includes(number));
    return houses.map((house) => this.scored(house, reading, 'house'));
  }

  /** A candidate for each street of this name, among those that fit the town and postcode best. */
  private streetsFor(reading: Reading): Scored[] {
    const spots = this.gazetteer.spotsOf(reading.street);
    const fits = spots.map((spot) => this.fitsOf(spot, reading).reduce((a, b) => a + b));
    const best = fits.reduce((a, b) => Math.max(a, b));
    const postcode = this.gazetteer.postcodes.get(reading.postcode ?? '');
    return clustersOf(spots.filter((_, at) => fits[at] === best)).map((cluster) => {
      const neighbour = neighbourOf(numberOf(reading.number), cluster);
      if (neighbour) return this.scored(neighbour, reading, 'neighbour');
      // A postcode that covers a few houses says where on the street to look.
      const close = postcode && metresBetween(postcode, nearestTo(postcode, cluster)) < METRES.sameHouse;
      return this.scored(nearestTo(close ? postcode : centreOf(cluster), cluster), reading, 'street');
    });
  }

  /** The postcode, or else the town, unless the two are far apart or several towns have the name. */
  private fallback({ postcode, town }: Locality, others: readonly Candidate[]): Finding {
    const code = this.gazetteer.postcodes.get(postcode ?? '');
    const byCode: Candidate[] = code ? [{ lat: code.lat, lon: code.lon, label: code.code, match: 'postcode' }] : [];
    const byTown = (town ? this.gazetteer.centresOf(town) : [])
      .filter((place, at, all) => !all.slice(0, at).some((larger) => metresBetween(place, larger) < METRES.nearPostcode))
      .map(({ lat, lon, names }): Candidate => ({ lat, lon, label: names[0], match: 'town' }));
    const agreed = code && (!town || byTown.some((centre) => metresBetween(centre, code) < METRES.farFromPostcode));
    const places = agreed ? byCode : [...byCode, ...byTown];
    if (places.length === 1) return { match: places[0].match, place: places[0], candidates: others };
    const candidates = [...places, ...others].slice(0, MOST_CANDIDATES);
    return { match: candidates.length > 0 ? 'ambiguous' : 'none', candidates };
  }
}
