/** What OpenStreetMap's tags mean to a driver, a cyclist and a walker. */
import type { TravelMode } from '../../model/project.ts';
import type { Tags } from '../map.ts';

type Direction = 'forward' | 'backward';

/** Going along a way in one direction. */
export interface Passage {
  readonly kmh: number;
  /** Where no limit is mapped, a town's is lower than the country's. */
  readonly townKmh?: number;
  /** The route of least cost is taken. A second here costs this many, so that pleasant roads are preferred. */
  readonly reluctance: number;
  /** The cost, in seconds that do not pass, of going through where only those with business there may. */
  readonly penalty: number;
}

export interface Road extends Partial<Record<Direction, Passage>> {
  /** Who gives way to whom. At 0, others take no notice of it. */
  readonly rank: number;
  /** A trip starts here only if nothing else is near. */
  readonly noStopping: boolean;
  readonly ferry?: { readonly seconds?: number };
}

export interface Obstacle {
  readonly seconds: number;
  /** Infinity where there is no way past. */
  readonly penalty: number;
}

export interface Profile {
  /** The access tags that apply, from the most specific. */
  readonly keys: readonly string[];
  /** For each class of road that may be used untagged: its usual speed, its reluctance and its rank. */
  readonly classes: Readonly<Record<string, readonly [kmh: number, reluctance: number, rank: number] | undefined>>;
  readonly barriers: RegExp;
  /** Seconds lost at a junction with a larger road, on coming from a smaller and on turning into one; and at a junction of equals. */
  readonly delays: { giveWay: number; turnOff: number; equals: number; lights: number; gate: number; uTurn: number };
}

const LOCAL_PENALTY = 900;
const PRIVATE_PENALTY = 3600;
const WALKING_KMH = 5;
const FERRY_KMH = 15;
const TOWN_SHARE = 0.8;
const PENALTIES = new Map([
  ...['no', 'use_sidepath', 'agricultural', 'forestry', 'military', 'emergency'].map((value) => [value, Infinity] as const),
  ...['private', 'permit', 'residents'].map((value) => [value, PRIVATE_PENALTY] as const),
  ...['destination', 'customers', 'delivery'].map((value) => [value, LOCAL_PENALTY] as const),
  ...['yes', 'designated', 'permissive', 'official', 'dismount'].map((value) => [value, 0] as const),
]);
const LOOSE_SURFACE = /^(unpaved|gravel|pebblestone|dirt|earth|ground|grass|mud|sand|rock)$/;
const WALLS = 'wall|fence|hedge|retaining_wall|debris';

export const PROFILES: Readonly<Record<TravelMode, Profile>> = {
  car: {
    keys: ['motorcar', 'motor_vehicle', 'vehicle', 'access'],
    classes: {
      motorway: [105, 1, 6],
      trunk: [85, 1, 6],
      primary: [70, 1, 5],
      secondary: [60, 1, 4],
      tertiary: [50, 1.05, 3],
      unclassified: [40, 1.1, 2],
      residential: [35, 1.15, 2],
      road: [30, 1.2, 2],
      living_street: [15, 1.5, 1],
      service: [22, 1.6, 0],
      track: [10, 3, 0],
    },
    barriers: new RegExp(`^(bollard|block|cycle_barrier|stile|kissing_gate|turnstile|bus_trap|jersey_barrier|planter|chain|${WALLS})$`),
    delays: { giveWay: 4, turnOff: 2, equals: 1, lights: 8, gate: 20, uTurn: 60 },
  },
  bike: {
    keys: ['bicycle', 'vehicle', 'access'],
    classes: {
      trunk: [18, 1.9, 6],
      primary: [18, 1.6, 5],
      secondary: [18, 1.5, 4],
      tertiary: [18, 1.35, 3],
      unclassified: [18, 1.2, 2],
      residential: [18, 1.2, 2],
      road: [18, 1.2, 2],
      living_street: [16, 1.1, 1],
      service: [16, 1.3, 0],
      track: [16, 1.1, 0],
      cycleway: [18, 1, 1],
      path: [14, 1.1, 0],
    },
    barriers: new RegExp(`^(stile|turnstile|${WALLS})$`),
    delays: { giveWay: 4, turnOff: 2, equals: 1, lights: 10, gate: 10, uTurn: 20 },
  },
  foot: {
    keys: ['foot', 'access'],
    classes: {
      ...Object.fromEntries(
        ['primary', 'secondary', 'tertiary', 'unclassified', 'residential', 'road', 'living_street', 'service', 'track', 'cycleway']
          .concat('path', 'footway', 'pedestrian', 'bridleway', 'platform', 'corridor')
          .map((kind) => [kind, [WALKING_KMH, 1, 0]]),
      ),
      trunk: [WALKING_KMH, 1.5, 0],
      steps: [3, 1, 0],
    },
    barriers: new RegExp(`^(${WALLS})$`),
    delays: { giveWay: 0, turnOff: 0, equals: 0, lights: 5, gate: 5, uTurn: 0 },
  },
};

/** What the most specific of these tags says, if any says anything. Of several values, the most lenient holds. */
function accessPenalty(tags: Tags, keys: readonly string[], direction?: Direction): number | undefined {
  for (const key of keys) {
    const values = (tags[`${key}:${direction}`] ?? tags[key])?.split(';') ?? [];
    const penalties = values.flatMap((value) => PENALTIES.get(value.trim()) ?? []);
    if (penalties.length > 0) return Math.min(...penalties);
  }
  return undefined;
}

function isAgainstOneWay(tags: Tags, mode: TravelMode, direction: Direction): boolean {
  const contraflow = Object.entries(tags).some(([key, value]) => key.startsWith('cycleway') && value?.startsWith('opposite'));
  const implied = tags.highway === 'motorway' || tags.junction === 'roundabout' || tags.junction === 'circular';
  const general = tags.oneway ?? (implied ? 'yes' : 'no');
  const oneway = { car: general, bike: tags['oneway:bicycle'] ?? (contraflow ? 'no' : general), foot: tags['oneway:foot'] ?? 'no' }[mode];
  // Nobody can count on a road that changes its direction with the hour.
  return oneway === 'reversible' || (direction === 'forward' ? /^(-1|reverse)$/ : /^(yes|true|1)$/).test(oneway);
}

function speedLimit(text = ''): number | undefined {
  const [, figure, unit] = /^(?:\w\w:zone:?)?(\d+(?:\.\d+)?) *(mph|knots)?/.exec(text) ?? [];
  if (Number(figure) > 0) return Number(figure) * (unit === 'mph' ? 1.609 : unit === 'knots' ? 1.852 : 1);
  if (/(walk|living_street)$/.test(text)) return 7;
  return text.endsWith(':urban') ? 50 : undefined;
}

/** `MM`, `HH:MM`, `HH:MM:SS` or `PT1H30M`. */
function durationSeconds(text = ''): number | undefined {
  const [, hours = 0, minutes = 0, seconds = 0] =
    /^(\d+):(\d+)(?::(\d+))?$/.exec(text) ?? /^()(\d+)$/.exec(text) ?? /^PT(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?$/.exec(text) ?? [];
  return 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds) || undefined;
}

function driving(tags: Tags, usual: number, direction: Direction): Pick<Passage, 'kmh' | 'townKmh'> {
  const limit = speedLimit(tags[`maxspeed:${direction}`] ?? tags.maxspeed);
  const unsigned = tags.highway?.endsWith('_link') ? 0.6 * usual : usual;
  // A high limit does not widen a lane.
  const open = limit === undefined ? unsigned : Math.min(limit, 1.5 * usual);
  const kmh = tags.junction === 'roundabout' || LOOSE_SURFACE.test(tags.surface ?? '') ? Math.min(open, 30) : open;
  return { kmh, townKmh: limit === undefined ? Math.min(kmh, Math.max(30, TOWN_SHARE * kmh)) : kmh };
}

function cycling(tags: Tags, usual: number, reluctance: number): Omit<Passage, 'penalty'> {
  if (/mountain/.test(tags.sac_scale ?? '')) return { kmh: WALKING_KMH, reluctance };
  const untended = tags.highway === 'track' || tags.highway === 'path';
  const rough = tags.surface
    ? LOOSE_SURFACE.test(tags.surface)
    : untended && !/grade[12]/.test(tags.tracktype ?? '') && tags.bicycle !== 'designated';
  const lane = Object.entries(tags).some(([key, value = '']) => key.startsWith('cycleway') && /lane|track/.test(value));
  const fast = (speedLimit(tags.maxspeed) ?? 0) > 60;
  const welcome = tags.bicycle === 'designated' ? Math.min(reluctance, 1) : lane ? (1 + reluctance) / 2 : reluctance;
  return { kmh: rough ? 0.65 * usual : usual, reluctance: welcome * (fast ? 1.2 : 1) * (tags.cycle_route ? 0.95 : 1) };
}

function passageOf(tags: Tags, mode: TravelMode, direction: Direction): Passage | undefined {
  const { keys, classes } = PROFILES[mode];
  if (isAgainstOneWay(tags, mode, direction)) return undefined;
  const penalty = accessPenalty(tags, keys, direction);
  // "access=yes" opens no footway to cars.
  const invited = accessPenalty(tags, keys.slice(0, -1), direction) !== undefined;
  if (penalty === Infinity) return undefined;
  if (!tags.highway) {
    // A ferry that names only walkers or cyclists carries no cars.
    const carries = mode !== 'car' || invited || (tags.foot ?? tags.bicycle ?? 'no') === 'no';
    return tags.route && carries ? { kmh: FERRY_KMH, reluctance: 1, penalty: penalty ?? 0 } : undefined;
  }
  const kind = tags.highway.replace(/_link$/, '');
  const known = Object.hasOwn(classes, kind) ? classes[kind] : undefined;
  if (mode !== 'car' && !invited && (tags.motorroad === 'yes' || /alpine/.test(tags.sac_scale ?? ''))) return undefined;
  if (mode === 'bike' && (tags.bicycle === 'dismount' || kind === 'steps' || (!known && !invited))) {
    const walking = passageOf(tags, 'foot', direction);
    return walking && { kmh: 0.8 * walking.kmh, reluctance: 2, penalty: Math.max(walking.penalty, invited ? 0 : LOCAL_PENALTY) };
  }
  if (!known && (!invited || kind === 'steps')) return undefined;
  const [usual, reluctance] = known ?? [{ car: 10, bike: 16, foot: WALKING_KMH }[mode], mode === 'car' ? 2 : 1];
  if (mode === 'foot') return { kmh: usual, reluctance, penalty: penalty === LOCAL_PENALTY ? 0 : (penalty ?? 0) };
  if (mode === 'car') return { ...driving(tags, usual, direction), reluctance, penalty: penalty ?? (kind === 'track' ? LOCAL_PENALTY : 0) };
  return { ...cycling(tags, usual, reluctance), penalty: penalty === LOCAL_PENALTY ? 0 : (penalty ?? 0) };
}

/** Undefined where the way is of no use to this way of travelling. */
export function roadOf(tags: Tags, mode: TravelMode): Road | undefined {
  const [forward, backward] = [passageOf(tags, mode, 'forward'), passageOf(tags, mode, 'backward')];
  const passage = forward ?? backward;
  if (!passage) return undefined;
  const kind = tags.highway?.replace(/_link$/, '');
  if (kind === undefined) return { forward, backward, rank: 0, noStopping: true, ferry: { seconds: durationSeconds(tags.duration) } };
  const pushed = mode === 'bike' && passage.kmh <= WALKING_KMH;
  return {
    forward,
    backward,
    rank: PROFILES[mode].classes[kind]?.[2] ?? 0,
    noStopping: kind === 'motorway' || tags.motorroad === 'yes' || tags.tunnel === 'yes' || pushed,
  };
}

export function obstacleOf(tags: Tags, mode: TravelMode): Obstacle | undefined {
  const { keys, barriers, delays } = PROFILES[mode];
  if (!tags.barrier) return tags.highway === 'traffic_signals' ? { seconds: delays.lights, penalty: 0 } : undefined;
  const penalty = accessPenalty(tags, keys) ?? (barriers.test(tags.barrier) ? Infinity : tags.locked === 'yes' ? PRIVATE_PENALTY : 0);
  const seconds = /gate|toll_booth|border_control/.test(tags.barrier) ? delays.gate : 0;
  return penalty + seconds > 0 ? { seconds, penalty: mode !== 'car' && penalty === LOCAL_PENALTY ? 0 : penalty } : undefined;
}

/** Whether a turn restriction binds this way of travelling, and how. One that holds only at some hours is kept to all day. */
export function restrictionKind(tags: Tags, mode: TravelMode): 'no' | 'only' | undefined {
  const { keys } = PROFILES[mode];
  if (tags.except?.split(';').some((key) => keys.includes(key.trim()))) return undefined;
  const general = mode === 'foot' ? undefined : (tags.restriction ?? tags['restriction:conditional']);
  const rule = keys.map((key) => tags[`restriction:${key}`]).find(Boolean) ?? general ?? '';
  return rule.startsWith('no_') ? 'no' : rule.startsWith('only_') ? 'only' : undefined;
}
