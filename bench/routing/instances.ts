/** Public routing and home-care instances, as projects. */
import type { Answer } from '../../model/answer.ts';
import { range, sum } from '../../solver/core/numbers.ts';
import { settings, table, type Tables, time } from '../instances.ts';

/** A VRPLIB file. The first node is the depot, and a window bounds the start of service. */
export interface RoutingInstance {
  readonly nodes: readonly { x: number; y: number; opens: number; closes: number; load: number; prize?: number }[];
  readonly vehicles: number;
  readonly capacity: number;
  readonly service: number;
}

export function readVrplib(text: string): RoutingInstance {
  const section = (name: string): number[][] => table(new RegExp(`${name}_SECTION([^A-Z]*)`).exec(text)?.[1] ?? '');
  const field = (name: string): number => Number(new RegExp(`${name}\\s*:\\s*(\\d+)`).exec(text)?.[1]);
  const [windows, loads, prizes] = ['TIME_WINDOW', 'DEMAND', 'PRIZE'].map(section);
  return {
    nodes: section('NODE_COORD').map(([, x, y], at) => ({
      x,
      y,
      opens: windows[at][1],
      closes: windows[at][2],
      load: loads[at][1],
      prize: prizes.at(at)?.at(1),
    })),
    vehicles: field('VEHICLES'),
    capacity: field('CAPACITY'),
    service: field('SERVICE_TIME'),
  };
}

const distance = ({ nodes }: RoutingInstance, from: number, to: number): number =>
  Math.hypot(nodes[from].x - nodes[to].x, nodes[from].y - nodes[to].y);

export const cutToTenths = (length: number): number => Math.floor(10 * length + 1e-9) / 10;

/** With a `rounding`, every trip is listed. Without, the sites have positions and trips their exact length. */
export function routingTables(instance: RoutingInstance, rounding?: (length: number) => number, more: Record<string, number> = {}): Tables {
  const { nodes, vehicles, capacity, service } = instance;
  return {
    shifts: range(vehicles).map((van) => ({ worker: `Van ${van}`, start: time(0), end: time(nodes[0].closes), from: 0, to: 0, capacity })),
    jobs: nodes
      .map(({ opens, closes, load, prize }, site) => ({
        name: `Stop ${site}`,
        site,
        duration: service,
        earliest: time(opens),
        latest: time(closes + service),
        load,
        ...(prize !== undefined && { value: prize }),
      }))
      .slice(1),
    sites: nodes.map(({ x, y }, name) => ({ name, ...(!rounding && { x, y }) })),
    ...(rounding && {
      travel: range(nodes.length).flatMap((from) =>
        range(from).map((to) => ({ from, to, minutes: rounding(distance(instance, from, to)) })),
      ),
    }),
    settings: settings({ travel_cost: 60, speed: 60, ...more }),
  };
}

/** The literature's cost of an answer: its legs cut to tenths, and the prizes that it does not win. */
export function publishedCost(instance: RoutingInstance, { plans: [{ shifts }] }: Answer): number {
  const rounds = shifts.map(({ jobs }) => [0, ...jobs.map(({ site }) => Number(site)), 0]);
  const visited = new Set(rounds.flat());
  return (
    sum(rounds, (stops) => sum(range(stops.length - 1), (at) => cutToTenths(distance(instance, stops[at], stops[at + 1])))) +
    sum(instance.nodes.entries(), ([site, { prize = 0 }]) => (visited.has(site) ? 0 : prize))
  );
}

/** The format of Ceschia, Di Gaspero, Rosati and Schaerf. Place 0 is the office, and the patients follow in order. */
export interface HomeCareInstance {
  readonly patients: readonly {
    id: string;
    time_window: [number, number];
    required_caregivers: { service: string; duration?: number }[];
    synchronization?: { distance?: [number, number] };
  }[];
  readonly services: readonly { id: string; default_duration: number }[];
  readonly caregivers: readonly { id: string; abilities: string[] }[];
  readonly distances: readonly number[][];
}

/** The published cost is a third of travel, all lateness and the worst lateness: 20 an hour for each. */
export function homeCareTables({ patients, services, caregivers, distances }: HomeCareInstance): Tables {
  const usualMinutes = Object.fromEntries(services.map((service) => [service.id, service.default_duration]));
  const visits = patients.map(({ id, required_caregivers: needs, time_window: [opens, due] }, at) =>
    needs.map(({ service, duration = usualMinutes[service] }) => ({
      name: `${id} ${service}`,
      site: at + 1,
      skills: service,
      duration,
      earliest: time(Math.round(opens)),
      due: time(Math.round(due)),
    })),
  );
  const links = patients.flatMap(({ synchronization }, at) => {
    const [least, most] = synchronization?.distance ?? [0, 0];
    return visits[at].slice(1).map(({ name }) => ({ first: visits[at][0].name, then: name, from: 'start', min_gap: least, max_gap: most }));
  });
  return {
    workers: caregivers.map(({ id, abilities }) => ({ name: id, skills: abilities.join(';'), base: 0 })),
    // The instances have no end of day.
    shifts: caregivers.map(({ id }) => ({ worker: id, start: time(0), end: time(2880) })),
    jobs: visits.flat(),
    ...(links.length > 0 && { links }),
    sites: range(distances.length).map((name) => ({ name })),
    travel: distances.flatMap((row, from) => row.map((minutes, to) => ({ from, to, minutes })).filter(({ to }) => to !== from)),
    settings: settings({ travel_cost: 20, late_cost: 20, worst_late_cost: 20 }),
  };
}
