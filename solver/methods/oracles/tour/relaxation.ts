import { Tableau, type Variable } from '../../../core/lp/tableau.ts';
import { range } from '../../../core/numbers.ts';
import { FlowNetwork } from '../flow-network.ts';
import { type Order, shortestFrom, type Tour } from './tour.ts';

/** A cut that is broken by less moves the bound less than it costs. */
const LEAST_VIOLATION = 0.12;

function mostVisited(visited: Float64Array): number {
  let most = 0;
  for (let site = 1; site < visited.length; site++) if (visited[site] > visited[most]) most = site;
  return most;
}

/**
 * The linear relaxation of a tour that visits at least one site (Fischetti, Salazar and Toth 1998). Columns are the
 * sites, then the edges, then overtime and the terms of the worst overruns (Bertsimas and Sim 2004).
 */
export class TourRelaxation {
  /** Sites and edges. */
  readonly wholeColumns: number;
  /** The least minutes of a trip to each site. */
  private readonly remoteness: Float64Array;
  private readonly tour: Tour;
  /** The two ends of each column's edge, the lower first. A site's column has itself for both. */
  private readonly low: number[];
  private readonly high: number[];
  /** Both ends are one place, and `size` stands for both. */
  private readonly closed: boolean;
  /** Some way through this site is quicker or cheaper than the direct one, so a trip may visit it for no prize. */
  private readonly shortcut: boolean[];
  private readonly visited: Float64Array;
  private readonly network: FlowNetwork;

  constructor(tour: Tour) {
    const { size, minutes, work, capacity } = tour;
    const time = (from: number, to: number): number => minutes[from * (size + 2) + to];
    const sites = range(size),
      nodes = range(size + 2);
    const [out, back] = [shortestFrom(tour, size), shortestFrom(tour, size + 1)];
    this.tour = tour;
    this.visited = new Float64Array(size);
    this.network = new FlowNetwork(size + 1);
    this.closed = sites.every((site) => time(site, size) === time(site, size + 1));
    this.remoteness = out.map((minutesOut, site) => minutesOut + work[site] + back[site]);
    const stay = (site: number): number => (tour.travelRate > 0 ? 0 : work[site]);
    this.shortcut = sites.map((site) =>
      nodes.some((a) => nodes.some((b) => time(a, site) + stay(site) + time(site, b) < time(a, b) - 1e-10)),
    );
    const usable = (a: number, b: number): boolean => {
      if (b >= size) return time(a, b) + work[a] + (b === size ? back : out)[a] <= capacity;
      return Math.min(out[a] + back[b], out[b] + back[a]) + work[a] + work[b] + time(a, b) <= capacity;
    };
    const edges = sites.flatMap((a) =>
      range(size + (this.closed ? 1 : 2))
        .filter((b) => b > a && usable(a, b))
        .map((b) => [a, b]),
    );
    this.low = [...sites, ...edges.map(([a]) => a)];
    this.high = [...sites, ...edges.map(([, b]) => b)];
    this.wholeColumns = this.low.length;
  }

  /** The objective is the prizes less the cost, callout aside, and less `nudge` for each minute of travel. */
  build(prizes: Float64Array, nudge: number): Tableau {
    const { tour, low, high, wholeColumns, closed } = this;
    const { size, minutes, work, extra, overruns, capacity, regular, required } = tour;
    const wanted = range(size + 2).map(
      (site) => site >= size || (this.remoteness[site] <= capacity && (prizes[site] > 0 || required[site] === 1 || this.shortcut[site])),
    );
    const sites = range(size).filter((site) => wanted[site]);
    const length = (edge: number): number => minutes[low[edge] * (size + 2) + high[edge]];
    const [overtime, threshold, firstExcess] = [wholeColumns, wholeColumns + 1, wholeColumns + 2];
    const overrunning = overruns > 0 ? sites.filter((site) => extra[site] > 0) : [];
    // Times are counted in tenths of the capacity, so that every coefficient is near 1.
    const unit = Math.max(capacity, 1e-3) / 10;
    const tableau = Tableau.of([
      ...sites.map((site) => ({ id: site, lower: required[site], upper: 1, gain: prizes[site] })),
      ...range(wholeColumns)
        .filter((edge) => edge >= size && wanted[low[edge]] && wanted[high[edge]])
        .map((edge) => ({
          id: edge,
          lower: 0,
          upper: closed && high[edge] === size ? 2 : 1,
          gain: -(tour.travelRate + nudge) * length(edge),
        })),
      { id: overtime, lower: 0, upper: Math.max(0, capacity - regular) / unit, gain: -tour.overtimeRate * unit },
      ...[threshold, ...overrunning.map((site) => firstExcess + site)].map((id) => ({ id, lower: 0, upper: 10, gain: 0 })),
    ]);
    const touches = (column: number, node: number): number =>
      Number(column >= size && column < wholeColumns && (low[column] === node || high[column] === node));
    for (const site of sites) tableau.addRow(0, 0, (column) => (column === site ? -2 : touches(column, site)));
    for (const end of closed ? [size] : [size, size + 1]) tableau.addRow(closed ? 2 : 1, closed ? 2 : 1, (column) => touches(column, end));
    tableau.addRow(-Infinity, Math.min(regular, capacity) / unit, (column) => {
      if (column < wholeColumns) return (column < size ? work[column] : length(column)) / unit;
      return column === overtime ? -1 : column === threshold ? overruns : 1;
    });
    for (const site of overrunning)
      tableau.addRow(-Infinity, 0, (column) =>
        column === site ? extra[site] / unit : -Number(column === threshold || column === firstExcess + site),
      );
    return tableau;
  }

  /** Adds generalised subtour cuts that the solution breaks. False where it finds none. */
  separate(tableau: Tableau, support: readonly Variable[]): boolean {
    const { low, high, wholeColumns } = this;
    const { size } = this.tour;
    const { visited, network } = this;
    visited.fill(0);
    network.clear();
    for (const { id, value } of support) if (id < size) visited[id] = value;
    let found = false;
    for (const { id, value } of support) {
      if (id < size || id >= wholeColumns) continue;
      network.connect(low[id], Math.min(high[id], size), value);
      const lesser = high[id] < size && visited[high[id]] < visited[low[id]] ? high[id] : low[id];
      if (high[id] >= size || value < visited[lesser] + LEAST_VIOLATION) continue;
      tableau.addCut(0, (column) => Number(column === id) - Number(column === lesser));
      found = true;
    }
    // A set's strongest cut is that of its most visited site, so each site joins the depot once it has had its turn.
    for (let site = mostVisited(visited); visited[site] > LEAST_VIOLATION; site = mostVisited(visited)) {
      const inside = network.cutBelow(site, size, 2 * (visited[site] - LEAST_VIOLATION));
      network.connect(site, size, 2);
      visited[site] = 0;
      if (!inside) continue;
      tableau.addCut(0, (column) => {
        if (column < size) return column === site ? 0 : -inside[column];
        return column < wholeColumns && high[column] < size ? inside[low[column]] & inside[high[column]] : 0;
      });
      for (let other = 0; other < size; other++) if (inside[other] === 1) visited[other] = 0;
      found = true;
    }
    return found;
  }

  /** The trip that a whole solution without subtours stands for. */
  orderOf(support: readonly Variable[]): Order {
    const { low, high, wholeColumns } = this;
    const { size } = this.tour;
    const edges = new Set(support.filter(({ id, value }) => id >= size && id < wholeColumns && value > 0.5).map(({ id }) => id));
    const order: number[] = [];
    for (let here = size; ;) {
      const edge = [...edges].find((id) => low[id] === here || high[id] === here);
      if (edge === undefined) return order;
      edges.delete(edge);
      here = low[edge] + high[edge] - here;
      if (here >= size) return order;
      order.push(here);
    }
  }
}
