import { formatCount, formatList, formatNumber } from '../format.ts';
import type { TravelMode } from '../project.ts';
import type { SiteReport, StreetReport } from './report.ts';
import type { MapSummary, Match, StreetProgress } from './types.ts';

export const BY: Readonly<Record<TravelMode, string>> = { car: 'by car', bike: 'by bike', foot: 'on foot' };

const MATCH_WORDS: Readonly<Record<Match, { readonly label: string; readonly help: string }>> = {
  typed: { label: 'Your position', help: 'You gave its latitude and longitude.' },
  chosen: { label: 'Placed by you', help: 'You chose this place.' },
  exact: { label: 'Exact', help: 'The map has this very address.' },
  spelling: { label: 'Other spelling', help: 'The map has this address under a slightly different spelling.' },
  doubtful: { label: 'Doubtful', help: 'The map has such a house, but not everything in the address agrees with it.' },
  neighbour: { label: 'Near the house', help: 'The map lacks this number, so it is placed by its neighbours.' },
  street: { label: 'Street only', help: 'The map has the street, but not the house.' },
  postcode: { label: 'Postcode only', help: 'The street was not found, so it is placed in the middle of its postcode.' },
  town: { label: 'Town only', help: 'The street was not found, so it is placed in the middle of its town.' },
  ambiguous: { label: 'Which one?', help: 'No one place fits the whole address better than the others, so it has no position yet.' },
  none: { label: 'Not found', help: 'Nothing on the map fits this address.' },
};

const ROUGH: readonly (Match | undefined)[] = ['doubtful', 'neighbour', 'street', 'postcode', 'town'];

export const isRough = ({ match }: SiteReport): boolean => ROUGH.includes(match);

function modeWords(modes: readonly TravelMode[], joiner: 'and' | 'or' = 'and'): string {
  return formatList(
    modes.map((mode) => BY[mode]),
    joiner,
  );
}

export interface Standing {
  readonly label: string;
  readonly help: string;
  readonly tone: 'good' | 'caution' | 'fault' | 'waiting';
}

/** The one thing that matters most about a site. */
export function standingOf(site: SiteReport): Standing {
  const { match, address, position, unreachable } = site;
  if (site.pending || !match) return { label: 'To be worked out', help: 'It is new, or has changed.', tone: 'waiting' };
  if (!position && !address) return { label: 'No address', help: 'It has neither an address nor a position.', tone: 'fault' };
  if (!position) return { ...MATCH_WORDS[match], tone: 'fault' };
  if (site.offMap)
    return { label: 'Off the map', help: 'It lies beyond the streets that are kept, so its trips are straight lines.', tone: 'fault' };
  if (unreachable.length > 0)
    return { label: 'Cannot be reached', help: `There is no way there and back ${modeWords(unreachable, 'or')}.`, tone: 'fault' };
  if (site.moved) return { label: 'New address', help: 'Its address has changed since you placed it.', tone: 'caution' };
  return { ...MATCH_WORDS[match], tone: isRough(site) || match === 'spelling' ? 'caution' : 'good' };
}

export const needsALook = (site: SiteReport): boolean => ['caution', 'fault'].includes(standingOf(site).tone);

export function describeMap({ file, date, roadKm, addresses }: MapSummary): string {
  return `${file}${date ? ` of ${date}` : ''}: ${formatNumber(Math.round(roadKm))} km of roads and paths, and ${formatCount(addresses, 'address', 'addresses')}.`;
}

export function describeSites({ map, modes, sites }: StreetReport): string {
  const placed = sites.filter(({ position }) => position).length;
  const trips = map && !sites.some(({ pending }) => pending) ? `, with their trips ${modeWords(modes)}` : '';
  return `${formatNumber(placed)} of ${formatCount(sites.length, 'site')} ${sites.length === 1 ? 'is' : 'are'} placed${trips}.`;
}

export function describeStep({ step }: StreetProgress): string {
  if (step === 'surveying') return 'Looking for your area';
  return step === 'reading' ? 'Reading the map' : step === 'finding' ? 'Finding addresses' : `Working out trips ${BY[step]}`;
}
