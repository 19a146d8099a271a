/** Which of OpenStreetMap's things and tags are kept. */
import type { LatLon } from '../../model/streets/types.ts';
import type { Place, Tags } from '../map.ts';

const KEPT_KEY = new RegExp(
  `^(${[
    'highway|route|duration|junction|service|area|motorroad|tunnel|surface|tracktype|smoothness|sac_scale|barrier|locked',
    '(access|vehicle|motor_vehicle|motorcar|bicycle|foot|maxspeed)(:forward|:backward)?',
    'oneway(:bicycle|:foot)?|cycleway(:left|:right|:both)?',
  ].join('|')})$`,
);
const NO_ROADS = new Set(['proposed', 'construction', 'abandoned', 'razed', 'raceway', 'rest_area', 'services', 'bus_stop']);
const LINES_OF_WATER = new Set(['river', 'canal', 'stream']);
const OTHER_NAME = /^(name:[a-z]{2,3}|(alt|official|short|loc)_name)$/;

/** How far from its centre, in metres, an address can still be said to lie in a place of each kind. The largest come first. */
export const PLACE_REACH: ReadonlyMap<string, number> = new Map([
  ['city', 20_000],
  ['municipality', 8000],
  ['town', 7000],
  ['borough', 5000],
  ['village', 4000],
  ['suburb', 3000],
  ['quarter', 2000],
  ['hamlet', 1500],
  ['neighbourhood', 1200],
  ['isolated_dwelling', 600],
]);

export const LAKE: Tags = { draw: 'lake' };
export const ISLAND: Tags = { draw: 'island' };

export function isLake({ natural, waterway, landuse }: Tags): boolean {
  return natural === 'water' || waterway === 'riverbank' || landuse === 'reservoir';
}

function keptTags(tags: Tags): Tags {
  const kept: Record<string, string | undefined> = {};
  for (const key in tags) if (KEPT_KEY.test(key)) kept[key] = tags[key];
  return kept;
}

/** The tags that a way is kept with, if it is kept. */
export function wayStyle(tags: Tags): Tags | undefined {
  if (tags.highway ? !NO_ROADS.has(tags.highway) : tags.route === 'ferry' || tags.route === 'shuttle_train') return keptTags(tags);
  if (tags.man_made === 'pier') return keptTags({ ...tags, highway: 'footway' });
  if (isLake(tags)) return LAKE;
  if (tags.natural === 'coastline') return { draw: 'river' };
  if (tags.tunnel) return undefined;
  if (tags.waterway && LINES_OF_WATER.has(tags.waterway)) return { draw: tags.waterway === 'stream' ? 'stream' : 'river' };
  return tags.railway === 'rail' && !tags.service ? { draw: 'rail' } : undefined;
}

export function obstacleStyle(tags: Tags): Tags | undefined {
  return tags.barrier || tags.highway === 'traffic_signals' ? keptTags(tags) : undefined;
}

export function restrictionTags(tags: Tags): Tags {
  return Object.fromEntries(Object.entries(tags).filter(([key]) => key === 'except' || key.startsWith('restriction')));
}

export function placeOf(tags: Tags, position: LatLon): Place | undefined {
  const { place: kind, name } = tags;
  if (!kind || !name || !PLACE_REACH.has(kind)) return undefined;
  const others = Object.entries(tags).flatMap(([key, value = '']) => (OTHER_NAME.test(key) ? value.split(';') : []));
  return { ...position, kind, names: [...new Set([name, ...others])] };
}
