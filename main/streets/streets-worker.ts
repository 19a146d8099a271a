/** The thread in which maps are read, routed on and drawn. */
import { createHash } from 'node:crypto';
import { openSync, readSync, closeSync, statSync } from 'node:fs';
import { parentPort } from 'node:worker_threads';
import { InputError, refuse } from '../../model/faults.ts';
import { MEGABYTE } from '../../model/limits.ts';
import type { TravelMode } from '../../model/project.ts';
import { pack, unpack } from '../../model/streets/packing.ts';
import { isInside, MAP_ENDING, type StreetProgress, type StreetTrips } from '../../model/streets/types.ts';
import { Painter } from '../../streets/drawing.ts';
import { EMPTY_MAP, type StreetMap } from '../../streets/map.ts';
import type { Source } from '../../streets/osm/extract.ts';
import { Router } from '../../streets/routing/router.ts';
import { boxWithVerge, updateStreets } from '../../streets/update.ts';
import { onDisk, readBytes } from '../files/disk.ts';
import type { NamedPath, StreetReply, StreetRequest, StreetWork } from './messages.ts';
import { readPostcodes } from './postcodes.ts';

const MS_BETWEEN_REPORTS = 100;
const sixDecimals = (degrees: number): number => Math.round(degrees * 1e6) / 1e6;

let kept: StreetMap | undefined;
let painter: Painter | undefined;
const routers: Partial<Record<TravelMode, Router>> = {};
let reported = { step: '', at: 0 };

function reply(message: StreetReply): void {
  parentPort?.postMessage(message);
}

function tell(progress: StreetProgress): void {
  if (progress.step === reported.step && performance.now() < reported.at + MS_BETWEEN_REPORTS) return;
  reported = { step: progress.step, at: performance.now() };
  reply({ progress });
}

function digestOf(size: number, read: Source['read']): string {
  const hash = createHash('sha256');
  for (let offset = 0; offset < size; offset += MEGABYTE) hash.update(read(offset, MEGABYTE));
  return hash.digest('hex');
}

function printOf({ points, modes }: StreetTrips): string {
  const hash = createHash('sha256').update(points.join(' '));
  for (const [mode, { seconds }] of Object.entries(modes)) hash.update(mode).update(seconds);
  return hash.digest('hex');
}

function withSource<Result>(file: NamedPath | undefined, work: (source?: Source) => Result): Result {
  if (!file) return work();
  const { name, path } = file;
  const stats = onDisk(path, () => statSync(path));
  if (!stats.isFile()) refuse(path, 'This is not a file, where a map is needed.', `Name a file that ends in ${MAP_ENDING}.`);
  const handle = onDisk(path, () => openSync(path, 'r'));
  function read(offset: number, length: number): Uint8Array {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(
      0,
      onDisk(path, () => readSync(handle, bytes, 0, length, offset)),
    );
  }
  try {
    let digest: string | undefined;
    return work({
      name,
      size: stats.size,
      read,
      // Not before it is needed, so that a wrong file is refused at once.
      get digest() {
        return (digest ??= digestOf(stats.size, read));
      },
    });
  } finally {
    closeSync(handle);
  }
}

const work: StreetWork = {
  load: (map) => void (kept = unpack<StreetMap>(map)),
  update({ mapFile, postcodeFile, ...request }) {
    const postcodes = postcodeFile && readPostcodes({ ...readBytes(postcodeFile.path), name: postcodeFile.name });
    const { record, map } = withSource(mapFile, (source) => updateStreets({ ...request, kept, source, postcodes }, tell));
    return { record: pack({ ...record, print: printOf(record.trips) }), map: map && pack(map) };
  },
  draw: (viewport) => (kept ? (painter ??= new Painter(kept)).draw(viewport) : { layers: [], labels: [] }),
  lines({ by, stops: sites }) {
    const map = kept ?? EMPTY_MAP;
    const router = (routers[by] ??= new Router(map, by));
    const stops = sites.map((site) => (isInside(boxWithVerge(map), site) ? router.stopAt(site) : undefined));
    return stops.slice(1).map((to, at) => {
      const from = stops[at];
      return (from && to && router.line(from, to)?.flatMap(({ lat, lon }) => [sixDecimals(lat), sixDecimals(lon)])) ?? null;
    });
  },
};

parentPort?.on('message', ({ task, input }: StreetRequest) => {
  try {
    reply({ output: work[task](input as never) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reply({ faults: error.faults });
  }
});
