import Flatbush from 'flatbush';
import type { LatLon } from '../../model/streets/types.ts';
import { boxAround, METRES_PER_DEGREE, narrowing, unitsOf } from '../geometry.ts';
import { extentOf, positionOf } from '../map.ts';
import type { Network } from './network.ts';

/** The point of an edge that is nearest to a site. */
export interface Snap {
  readonly edge: number;
  /** Along the edge as it was drawn, from 0 to 1. */
  readonly share: number;
  readonly metresOff: number;
}

/** A site that is farther than this from any road cannot be reached. */
export const FARTHEST_METRES = 1000;
/** A good place to start from is taken before a poor one that is up to this much nearer. */
const DETOUR_METRES = 100;
/** The edges that meet at a junction are all equally near a site that is there. */
const TIE_METRES = 0.5;

export class Snapper {
  private readonly network: Network;
  private readonly isGood: (edge: number) => boolean;
  private readonly index: Flatbush | undefined;

  constructor(network: Network, isGood: (edge: number) => boolean) {
    this.network = network;
    this.isGood = isGood;
    const { map, offset, way } = network;
    if (way.length === 0) return;
    this.index = new Flatbush(way.length, 16, Int32Array);
    for (let edge = 0; edge < way.length; edge++) this.index.add(...extentOf(map, offset[2 * edge], offset[2 * edge + 1]));
    this.index.finish();
  }

  snap(site: LatLon): Snap[] {
    for (const radius of [DETOUR_METRES / 2, 2 * DETOUR_METRES, FARTHEST_METRES + DETOUR_METRES]) {
      const near = (this.index?.search(...unitsOf(boxAround([site], radius))) ?? [])
        .map((edge) => this.onto(edge, site))
        .filter(({ metresOff }) => metresOff <= Math.min(radius, FARTHEST_METRES))
        .sort((a, b) => a.metresOff - b.metresOff);
      if (near.length === 0) continue;
      const farthest = near[0].metresOff + DETOUR_METRES;
      const good = near.find(({ edge, metresOff }) => metresOff <= farthest && this.isGood(edge));
      if (!good && farthest > radius) continue;
      const { metresOff: chosen } = good ?? near[0];
      return near.filter(({ metresOff }) => Math.abs(metresOff - chosen) <= TIE_METRES);
    }
    return [];
  }

  private onto(edge: number, site: LatLon): Snap {
    const { map, offset } = this.network;
    const across = METRES_PER_DEGREE * narrowing(site.lat);
    let [x, y, length, along, metresOff] = [0, 0, 0, 0, Infinity];
    for (let at = offset[2 * edge]; at <= offset[2 * edge + 1]; at++) {
      const { lat, lon } = positionOf(map, map.ways.points[at]);
      const [dx, dy] = [(lon - site.lon) * across - x, (lat - site.lat) * METRES_PER_DEGREE - y];
      if (at > offset[2 * edge]) {
        const step = Math.hypot(dx, dy);
        const part = step === 0 ? 0 : Math.max(0, Math.min(1, -(x * dx + y * dy) / step ** 2));
        const distance = Math.hypot(x + part * dx, y + part * dy);
        if (distance < metresOff) [metresOff, along] = [distance, length + part * step];
        length += step;
      }
      x += dx;
      y += dy;
    }
    return { edge, share: length === 0 ? 0 : along / length, metresOff };
  }
}
