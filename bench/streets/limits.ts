/** A map that is at all of its limits at once, and one step past each. */
import { appendFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { formatNumber } from '../../model/format.ts';
import { MEGABYTE } from '../../model/limits.ts';
import { type LatLon, STREET_LIMITS } from '../../model/streets/types.ts';
import { Random } from '../../solver/core/random.ts';
import { osmFile, type OsmNode } from '../../streets/testing/osm-file.ts';
import { at } from '../../streets/testing/towns.ts';
import { launch } from '../durability/child.ts';
import { projectFile, scratchPath } from '../product.ts';
import { type Bench, figure, met, type ReportRow } from '../suite.ts';
import { BLOCK_METRES, gridOf, teamOf } from './speed.ts';

const SIDE = 100;
const FAR_METRES = 500_000;
const FAR_POINTS = 80_000;

export async function* limits({ seed }: Bench): AsyncGenerator<ReportRow> {
  const { fileBytes, points, sites } = STREET_LIMITS;
  const random = new Random(seed);
  const map = scratchPath('largest.osm.pbf');
  const anywhere = (east = 0): LatLon =>
    at([east + BLOCK_METRES * (SIDE - 1) * random.fraction(), BLOCK_METRES * (SIDE - 1) * random.fraction()]);
  const projectWith = (count: number): string =>
    projectFile(
      teamOf(
        `sites-${count}`,
        Array.from({ length: count }, (_, site) => ({ name: `S${site}`, ...anywhere() })),
      ),
    );

  /** Points on no street, as most of a real map's are. */
  function* scattered(first: number, last: number, east?: number): Generator<OsmNode> {
    for (let id = first; id <= last; id++) {
      const { lat, lon } = anywhere(east);
      yield { id, lat, lon };
    }
  }

  async function tried(work: string, project: string, refusal?: string): Promise<ReportRow> {
    const { status, stderr, seconds, megabytes } = await launch(['streets', project, map], { cwd: scratchPath('') }).ended;
    const isRight = refusal === undefined ? status === 0 : status === 2 && stderr.includes(`${refusal}, which is Headroom’s limit`);
    return { work, seconds: figure(seconds), MB: figure(megabytes, 0), target: met(isRight) };
  }

  const grid = gridOf(SIDE, random);
  function* nodes(): Generator<OsmNode> {
    yield* grid.nodes;
    yield* scattered(SIDE * SIDE + 1, points);
  }
  const town = osmFile({ ...grid, nodes: nodes() });
  const fullest = projectWith(sites);
  writeFileSync(map, town);
  yield await tried('one site too many', projectWith(sites + 1), `${formatNumber(sites)} sites`);

  appendFileSync(map, osmFile({ nodes: scattered(points + 1, points + 1), ways: [] }));
  yield await tried('one point too many', fullest, `${formatNumber(points)} map points`);

  truncateSync(map, fileBytes + 1);
  yield await tried('one byte too many', fullest, `${formatNumber(fileBytes / MEGABYTE)} MB`);

  // The rest of the country is read and dropped, so the same piece will do for all of it.
  const far = osmFile({ nodes: scattered(points + 1, points + FAR_POINTS, FAR_METRES), ways: [] });
  truncateSync(map, town.length);
  for (let size = town.length + far.length; size <= fileBytes; size += far.length) appendFileSync(map, far);
  yield await tried('at every limit', fullest);
  rmSync(map);
}
