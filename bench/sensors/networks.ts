/** The sensor-placement instances of Paradiso, Georghiou, Dabia and Tönissen, as projects. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { scratchPath } from '../product.ts';

/** The most that one site may hold of the whole, by network. */
const CAPS: Readonly<Record<string, number>> = { ts2n10: 0.2, ts1n15: 0.1, ts3n16: 0.1, ts2n19: 0.15, ts1n30: 0.05, ts3n31: 0.05 };
const COVERAGES = [0.25, 0.5, 0.75];

export interface Published {
  readonly value: number;
  readonly bound: number;
  readonly seconds: number;
  /** The proven optimum by number of prepared plans. */
  readonly withPlans: ReadonlyMap<number, number>;
}

export interface Case {
  readonly name: string;
  readonly limit: number;
  /** The project and its sensor budget, for the command line. */
  readonly args: readonly string[];
  readonly published: Published | undefined;
}

const lines = (path: string): string[] => readFileSync(path, 'utf8').trim().split(/\r?\n/);

function publishedIn(data: string): Map<string, Published> {
  return new Map(
    lines(join(data, 'orienteering', 'published.csv'))
      .slice(1)
      .map((line) => {
        const [network, , limit, sensors, value, bound, seconds, ...plans] = line.split(',');
        const withPlans = new Map(plans.flatMap((cell, at) => (cell === '' ? [] : [[at + 2, Number(cell)] as const])));
        return [`${network}-T${limit}-q${sensors}`, { value: Number(value), bound: Number(bound), seconds: Number(seconds), withPlans }];
      }),
  );
}

/** The sites share a whole of 1, none more than the cap. Times are hundredths of the distance, rounded down. */
function writeProject(folder: string, [depot, ...sites]: readonly number[][], limit: number, cap: number): void {
  const points = [depot, ...sites];
  const numbers = sites.map((_, at) => at + 1);
  const end = new Date(Date.UTC(2027, 2, 1) + 100 * limit * 60_000).toISOString().slice(0, 16);
  const tables = {
    shifts: ['worker,start,end,from,to', `W,2027-03-01T00:00,${end},N0,N0`],
    jobs: ['name,duration,value,min_value,site', ...numbers.map((site) => `J${site},0,${cap},0,N${site}`)],
    sites: ['name', ...points.map((_, site) => `N${site}`)],
    travel: [
      'from,to,minutes',
      ...points.flatMap((a, from) =>
        points.slice(0, from).map((b, to) => `N${from},N${to},${Math.floor(100 * Math.hypot(a[0] - b[0], a[1] - b[1]))}`),
      ),
    ],
    sensors: ['name,jobs', ...numbers.map((site) => `S${site},J${site}`)],
    settings: ['setting,value', 'time_zone,UTC', 'overruns_per_shift,0', `drop_total,${Number((sites.length * cap - 1).toFixed(9))}`],
  };
  mkdirSync(folder, { recursive: true });
  for (const [table, rows] of Object.entries(tables)) writeFileSync(join(folder, `${table}.csv`), rows.join('\n'));
}

export async function casesOf(data: string, networks: readonly string[]): Promise<Case[]> {
  const cases: Case[] = [];
  const folder = join(data, 'orienteering', 'ddid');
  const published = publishedIn(data);
  for (const network of networks) {
    const limits = (await readdir(folder))
      .filter((file) => file.startsWith(`${network}T`))
      .map((file) => Number.parseInt(file.slice(network.length + 1), 10));
    for (const limit of limits.sort((a, b) => a - b)) {
      const points = lines(join(folder, `${network}T${limit}.txt`))
        .slice(2)
        .map((line) => line.trim().split(/\s+/).map(Number));
      const project = scratchPath(`${network}-T${limit}`);
      writeProject(project, points, limit, CAPS[network]);
      for (const sensors of COVERAGES.map((share) => Math.ceil(share * (points.length - 1)))) {
        const name = `${network}-T${limit}-q${sensors}`;
        cases.push({ name, limit, args: [project, '--set', `sensor_budget=${sensors}`], published: published.get(name) });
      }
    }
  }
  return cases;
}
