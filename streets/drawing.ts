import Flatbush from 'flatbush';
import { LETTER_PIXELS } from '../model/streets/crowding.ts';
import { boxOf, metresPerPixel, pathThrough, pixelOf } from '../model/streets/mercator.ts';
import { type Drawing, isInside, type Label, type Layer, type Viewport } from '../model/streets/types.ts';
import { unitsOf } from './geometry.ts';
import { extentOf, positionOf, type StreetMap, type Tags } from './map.ts';
import { PLACE_REACH } from './osm/features.ts';

type Pixel = readonly [x: number, y: number];

/** From the bottom up, each with the most metres a pixel at which it is still drawn. */
const LAYERS: readonly (readonly [Layer, number])[] = [
  ['lake', Infinity],
  ['island', Infinity],
  ['stream', 12],
  ['river', 300],
  ['ferry', 300],
  ['rail', 100],
  ['path', 7],
  ['lane', 12],
  ['street', 60],
  ['main', 400],
  ['highway', Infinity],
];
const ROAD_LAYERS: readonly (readonly [Layer, RegExp])[] = [
  ['highway', /^(motorway|trunk)/],
  ['main', /^(primary|secondary|tertiary)/],
  ['street', /^(unclassified|residential|living_street|road|pedestrian)$/],
  ['lane', /^(service|track)$/],
  ['path', /./],
];
const MOST_POINTS = 150_000;
const MOST_LABELS = 250;
const NAMED_FROM_METRES = { street: 4, house: 0.9 };
/** A place is named once its reach is this many pixels. */
const PLACE_PIXELS = 45;

const layerOf = ({ draw, highway }: Tags): Layer =>
  (draw as Layer | undefined) ?? ROAD_LAYERS.find(([, pattern]) => pattern.test(highway ?? ''))?.[0] ?? 'ferry';

/** The runs of a line that come near the picture. */
function visibleRuns(pixels: readonly Pixel[], { width, height }: Viewport): Pixel[][] {
  const side = ([x, y]: Pixel): number => +(x < 0) | (+(x > width) << 1) | (+(y < 0) << 2) | (+(y > height) << 3);
  const runs: Pixel[][] = [];
  for (let at = 1; at < pixels.length; at++) {
    if (side(pixels[at - 1]) & side(pixels[at])) continue;
    if (runs.at(-1)?.at(-1) !== pixels[at - 1]) runs.push([pixels[at - 1]]);
    runs[runs.length - 1].push(pixels[at]);
  }
  return runs;
}

/** Along the first stretch that is long and straight enough for it. */
function streetLabel(text: string, run: readonly Pixel[]): Label | undefined {
  const apart = (a: Pixel, b: Pixel): number => Math.hypot(b[0] - a[0], b[1] - a[1]);
  for (let first = 0, last = 1, along = 0; last < run.length; last++) {
    along += apart(run[last - 1], run[last]);
    while (along > 1.02 * apart(run[first], run[last]) && first < last - 1) along -= apart(run[first], run[++first]);
    if (along < LETTER_PIXELS * text.length) continue;
    const [[x0, y0], [x1, y1]] = [run[first], run[last]];
    return { kind: 'street', text, x: (x0 + x1) / 2, y: (y0 + y1) / 2, angle: (180 * Math.atan((y1 - y0) / (x1 - x0))) / Math.PI };
  }
  return undefined;
}

/** Those in the picture that cover no earlier one, and repeat none nearby. */
function uncrowded(labels: readonly Label[], { width, height }: Viewport): Label[] {
  const kept: (readonly [Label, number, number])[] = [];
  for (const label of labels) {
    const { text, x, y, angle, kind } = label;
    if (kept.length === MOST_LABELS) break;
    const half = (LETTER_PIXELS * text.length) / 2;
    const [across, up] = [Math.cos, Math.sin].map((part) => 8 + half * Math.abs(part((angle * Math.PI) / 180)));
    const clashes = ([other, otherAcross, otherUp]: (typeof kept)[number]): boolean =>
      (Math.abs(other.x - x) < across + otherAcross && Math.abs(other.y - y) < up + otherUp) ||
      (kind !== 'house' && other.text === text && Math.hypot(other.x - x, other.y - y) < 300);
    if (x > across && y > up && x < width - across && y < height - up && !kept.some(clashes)) kept.push([label, across, up]);
  }
  return kept.map(([label]) => ({ ...label, x: Math.round(label.x), y: Math.round(label.y), angle: Math.round(label.angle) }));
}

/** Draws any part of a map, with as much detail as its scale has room for. */
export class Painter {
  private readonly map: StreetMap;
  private readonly index: Flatbush;
  private readonly layers: readonly Layer[];

  constructor(map: StreetMap) {
    const { start, style } = map.ways;
    this.map = map;
    this.layers = map.styles.map(layerOf);
    this.index = new Flatbush(style.length, 16, Int32Array);
    for (let way = 0; way < style.length; way++) this.index.add(...extentOf(map, start[way], start[way + 1] - 1));
    this.index.finish();
  }

  draw(viewport: Viewport): Drawing {
    const { map } = this;
    const { start, points, style, name } = map.ways;
    const [box, scale] = [boxOf(viewport), metresPerPixel(viewport)];
    const inView = Map.groupBy(this.index.search(...unitsOf(box)), (way) => this.layers[style[way]]);
    const streetLabels: Label[] = [];
    let spare = MOST_POINTS;
    const layers = LAYERS.toReversed().flatMap(([layer, coarsest]) => {
      const ways = scale <= coarsest ? (inView.get(layer) ?? []) : [];
      const filled = layer === 'lake' || layer === 'island';
      // In a dense city the smaller streets give way sooner.
      const size = ways.reduce((sum, way) => sum + Math.min(start[way + 1] - start[way], viewport.width / 4), 0);
      if (ways.length === 0 || (size > spare && coarsest < Infinity)) return [];
      spare -= size;
      const paths = ways.flatMap((way) => {
        const pixels = Array.from(points.subarray(start[way], start[way + 1]), (point) => pixelOf(positionOf(map, point), viewport));
        const runs = filled ? [pixels] : visibleRuns(pixels, viewport);
        if (!filled && name[way] > 0 && scale <= NAMED_FROM_METRES.street)
          streetLabels.push(...runs.flatMap((run) => streetLabel(map.texts[name[way]], run) ?? []));
        return runs.map(pathThrough);
      });
      return [{ layer, path: paths.join('') }];
    });

    const reachOf = ({ kind }: { kind: string }): number => PLACE_REACH.get(kind) ?? 0;
    const labelAt = (kind: Label['kind'], text: string, [x, y]: Pixel): Label => ({ kind, text, x, y, angle: 0 });
    const places = map.places
      .filter((place) => isInside(box, place) && reachOf(place) >= PLACE_PIXELS * scale)
      .sort((a, b) => reachOf(b) - reachOf(a))
      .map((place) => labelAt(reachOf(place) >= reachOf({ kind: 'village' }) ? 'town' : 'place', place.names[0], pixelOf(place, viewport)));
    const houses: Label[] = [];
    for (let at = 0; scale <= NAMED_FROM_METRES.house && at < map.houses.lat.length; at++) {
      const position = positionOf(map.houses, at);
      if (isInside(box, position)) houses.push(labelAt('house', map.texts[map.houses.number[at]], pixelOf(position, viewport)));
    }
    return { layers: layers.reverse(), labels: uncrowded([...places, ...streetLabels, ...houses], viewport) };
  }
}
