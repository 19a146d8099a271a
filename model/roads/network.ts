import { quoted } from '../cells/cell.ts';
import { refuse } from '../faults.ts';
import { formatList, formatNumber } from '../format.ts';
import { NameIndex } from '../names.ts';
import type { Project } from '../project.ts';
import { type RoadOptions, type RoadsQuestion, USUAL_LATE_FACTOR } from './types.ts';

const MOST_LEGS = 500;

/** The travel table as a network. A leg serves both ways, at the price of the slower. Any site with a job may call. */
export function networkOf(
  { sites, trips, shifts, jobs, settings }: Project,
  { from, lateFactor = USUAL_LATE_FACTOR, factors = [] }: RoadOptions,
): RoadsQuestion {
  const names = new NameIndex(sites.map(({ name }) => name));
  const siteNamed = (name: string): number =>
    names.find(name) ?? refuse('sites', `There is no site called ${quoted(name)}.`, 'Check its spelling, or add it.');
  const legs = [
    ...Map.groupBy(
      trips.filter((trip) => trip.from !== trip.to),
      (trip) => [trip.from, trip.to].sort().join(),
    ).values(),
  ];
  if (legs.length === 0) refuse('travel', 'There are no legs to book.', 'Give each road or crossing a row, with its minutes.');
  if (legs.length > MOST_LEGS)
    refuse(
      'travel',
      `It has ${formatNumber(legs.length)} legs, and this question takes ${MOST_LEGS}.`,
      'Keep only the direct roads and crossings.',
    );
  if (settings.travelCost === 0) refuse('settings', 'Travel costs nothing, so no leg has a price.', 'Set travel_cost.');
  const origin = from === undefined ? shifts.find((shift) => shift.from !== undefined)?.from : siteNamed(from);

  const reached = new Set([
    origin ?? refuse('workers', 'Nobody has a base to set out from.', 'Give a worker a base, or name the site to start at.'),
  ]);
  for (const site of reached) for (const [leg] of legs) if (leg.from === site || leg.to === site) reached.add(leg.from).add(leg.to);
  const places = [...reached];
  const callers = new Map([
    ...jobs.flatMap(({ site }) => (site === undefined ? [] : [[site, lateFactor] as const])),
    ...factors.map(({ site, factor }) => [siteNamed(site), factor] as const),
  ]);
  callers.delete(places[0]);
  const cutOff = [...callers.keys()].filter((site) => !reached.has(site)).map((site) => quoted(sites[site].name));
  if (cutOff.length > 0)
    refuse(
      'travel',
      `No legs lead from ${quoted(sites[places[0]].name)} to ${formatList(cutOff, 'or')}.`,
      'Add a row for each road or crossing on the way.',
    );
  return {
    places: places.map((site) => sites[site].name),
    edges: legs
      .filter(([leg]) => reached.has(leg.from))
      .map((ways) => ({
        a: places.indexOf(ways[0].from),
        b: places.indexOf(ways[0].to),
        cost: (Math.max(...ways.map(({ minutes }) => minutes)) * settings.travelCost) / 60,
      })),
    scenarios: [...callers].map(([site, factor]) => ({ sink: places.indexOf(site), factor })),
  };
}
