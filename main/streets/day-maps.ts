/** For day sheets: a small map of each shift, and how far each trip is. */
import type { Store } from '../../db/store.ts';
import { todayOf } from '../../model/adjustments.ts';
import type { Plan, PlannedShift } from '../../model/plan.ts';
import type { Sheets } from '../../model/sheets.ts';
import { decodeAmount } from '../../model/streets/amounts.ts';
import { spreadOut } from '../../model/streets/crowding.ts';
import { pathThrough, pixelOf, viewportAround } from '../../model/streets/mercator.ts';
import { MAP_ATTACHMENT, streetsOf } from '../../model/streets/record.ts';
import { legPoints, type Route, sketchOf } from '../../model/streets/sketch.ts';
import { type Layer, MAP_CREDIT, pointKey, type StreetTrips } from '../../model/streets/types.ts';
import { validate } from '../../model/validate/project.ts';
import { escaped } from '../files/markup.ts';
import { StreetThread } from './thread.ts';

export interface DayMap {
  /** A whole figure, with its caption and credit. */
  readonly html: string;
  /** Of the trip to each of the shift's jobs, where the streets know it. */
  readonly km: readonly (number | undefined)[];
}

export type DayMaps = ReadonlyMap<PlannedShift, DayMap>;

const [WIDTH, HEIGHT, MARGIN, RADIUS] = [720, 300, 28, 9];
/** For a black and white printer. */
const INKS: Readonly<Partial<Record<Layer, string>>> = {
  lake: 'fill="#d5e4ee"',
  island: 'fill="#fff"',
  river: 'stroke="#b5cfe0" stroke-width="2"',
  ferry: 'stroke="#999" stroke-dasharray="3 3"',
  lane: 'stroke="#ddd"',
  street: 'stroke="#ccc"',
  main: 'stroke="#aaa" stroke-width="1.6"',
  highway: 'stroke="#999" stroke-width="2.4"',
};

function legKm({ by, path }: Route, { modes }: StreetTrips, filed: ReadonlyMap<string, number>): (number | undefined)[] {
  const points = path.map((spot) => filed.get(pointKey(spot)));
  return points.slice(1).map((to, at) => {
    const [from, matrix] = [points[at], modes[by]];
    const km = matrix && from !== undefined && to !== undefined ? decodeAmount(matrix.decametres[from * filed.size + to]) / 100 : NaN;
    return Number.isFinite(km) ? km : undefined;
  });
}

async function pictureOf({ by, path, stops }: Route, thread: StreetThread): Promise<string> {
  const lines = await thread.ask('lines', { by, stops: path });
  const points = [path[0], ...lines.flatMap((line, at) => legPoints(path[at], path[at + 1], line))];
  const viewport = viewportAround(points, WIDTH, HEIGHT, MARGIN, 16);
  const { layers, labels } = await thread.ask('draw', viewport);
  const movedTo = (pixel: readonly number[]): string => `transform="translate(${pixel.map(Math.round).join()})"`;
  const pixels = stops.map((stop) => pixelOf(stop, viewport));
  const marks = spreadOut(pixels, 2 * RADIUS).map(
    (pixel, at) => `<g ${movedTo(pixel)}><circle r="${RADIUS}" stroke="#fff"/><text y="4" fill="#fff">${stops[at].number}</text></g>`,
  );
  return [
    `<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Map of the route" font-size="11" text-anchor="middle" style="display:block;width:100%;border:0.3mm solid #888">`,
    '<g fill="none" stroke-linejoin="round">',
    ...layers.map(({ layer, path: d }) => (INKS[layer] ? `<path ${INKS[layer]} d="${d}"/>` : '')),
    '</g>',
    '<g fill="#444" stroke="#fff" stroke-width="3" paint-order="stroke">',
    ...labels.map(({ text, x, y, angle }) => `<text transform="translate(${x},${y}) rotate(${angle})">${escaped(text)}</text>`),
    '</g>',
    // Above the names, whose white edges would cut gaps into it.
    `<path fill="none" stroke="#000" stroke-width="2.2" stroke-linejoin="round" d="${pathThrough(points.map((point) => pixelOf(point, viewport)))}"/>`,
    ...path
      .filter((spot) => !('number' in spot))
      .map(
        (base) =>
          `<rect ${movedTo(pixelOf(base, viewport))} x="-6" y="-6" width="12" height="12" fill="#fff" stroke="#000" stroke-width="2"/>`,
      ),
    ...marks,
    '</svg>',
  ].join('');
}

/** Empty where the project keeps no street map. */
export async function dayMapsOf(plan: Plan | undefined, sheets: Sheets, store: Store | undefined): Promise<DayMaps> {
  const maps = new Map<PlannedShift, DayMap>();
  const record = streetsOf(sheets);
  const project = plan && record?.map && validate(sheets, todayOf(plan)).project;
  if (!project?.onGlobe || !plan || !record || !store) return maps;
  const filed = new Map(record.trips.points.map((key, at) => [key, at]));
  const thread = new StreetThread(store.attachments.get(MAP_ATTACHMENT));
  try {
    for (const route of sketchOf(project, plan, plan.shifts, []).routes.filter(({ stops }) => stops.length > 0)) {
      const legs = legKm(route, record.trips, filed);
      const whole = legs.every((km) => km !== undefined) ? `${legs.reduce((a, b) => a + b, 0).toFixed(1)} km in all. ` : '';
      const caption = `${whole}The numbers are the order of the visits. Map ${MAP_CREDIT}.`;
      const legTo = (number: number): number => route.path.findIndex((spot) => 'number' in spot && spot.number === number) - 1;
      maps.set(route.shift, {
        html: `<figure style="margin:4mm 0 0;break-inside:avoid">${await pictureOf(route, thread)}<small>${caption}</small></figure>`,
        km: route.shift.jobs.map((_, at) => legs[legTo(at + 1)]),
      });
    }
  } finally {
    thread.close();
  }
  return maps;
}
