import { refuse } from '../faults.ts';
import { formatNumber } from '../format.ts';
import { MEGABYTE } from '../limits.ts';
import { MAP_ENDING, STREET_LIMITS, WHERE_TO_GET_MAPS } from './types.ts';

export const SMALLER_EXTRACT = `Use an extract of just your city or district. ${WHERE_TO_GET_MAPS}`;

export function expectMapSize(name: string, bytes: number): void {
  if (bytes > STREET_LIMITS.fileBytes)
    refuse(
      name,
      `This map has more than ${formatNumber(STREET_LIMITS.fileBytes / MEGABYTE)} MB, which is Headroom’s limit.`,
      SMALLER_EXTRACT,
    );
}

export function refuseForeignMap(name: string): never {
  refuse(name, `This is not an OpenStreetMap extract in the ${MAP_ENDING} format.`, WHERE_TO_GET_MAPS);
}
