/** One way for a shift to take overruns: the first `slack` minutes cost nothing, and it can take `room` in all. */
export interface Exposure {
  readonly slack: number;
  readonly room: number;
}

export interface Bin {
  readonly rate: number;
  /** It takes its minutes in one of these ways. */
  readonly exposures: readonly Exposure[];
}

export interface Filling {
  /** For each bin that gets minutes: how many, and in which way. */
  readonly shares: readonly { readonly bin: number; readonly exposure: number; readonly minutes: number }[];
  readonly cost: number;
  /** No filling costs more. It is the cost itself unless the states had to be thinned. */
  readonly bound: number;
}

interface State {
  readonly used: number;
  readonly cost: number;
  readonly bin: number;
  readonly exposure: number;
  readonly previous: State | undefined;
}

const NOTHING: State = { used: 0, cost: 0, bin: -1, exposure: -1, previous: undefined };

/** Both lists are in order of minutes used. A state that costs no more than `grain` above a lighter one is dropped. */
function merged(a: readonly State[], b: readonly State[], grain: number): State[] {
  const kept: State[] = [];
  for (let [i, k, dearest] = [0, 0, -Infinity]; i < a.length || k < b.length;) {
    const state = k === b.length || (i < a.length && (a[i].used - b[k].used || b[k].cost - a[i].cost) <= 0) ? a[i++] : b[k++];
    if (state.cost <= dearest + grain) continue;
    dearest = state.cost;
    kept.push(state);
  }
  return kept;
}

/**
 * The costliest way to share out minutes: the two-piece convex knapsack of Goldberg, Poss and Marmor. With bins in order of
 * falling rate, some optimum fills all its bins but the last. States are kept as a list of undominated pairs, so nothing need
 * be whole. Past `mostStates` the costs are put on a grid, as in their approximation scheme, and the loss goes into the bound.
 */
export function costliestFilling(bins: readonly Bin[], minutes: number, mostStates: number): Filling {
  const order = [...bins.keys()].filter(
    (bin) => bins[bin].rate > 0 && bins[bin].exposures.some(({ slack, room }) => Math.min(room, minutes) > slack),
  );
  let states = [NOTHING];
  let best = NOTHING;
  let lost = 0;
  for (const bin of order.sort((a, b) => bins[b].rate - bins[a].rate)) {
    const { rate, exposures } = bins[bin];
    let next = states;
    for (const [exposure, { slack, room }] of exposures.entries()) {
      if (room <= slack) continue;
      const filled: State[] = [];
      for (const previous of states) {
        const taken = Math.min(room, minutes - previous.used);
        if (taken <= slack) break;
        const cost = previous.cost + rate * (taken - slack);
        if (taken < room && cost <= best.cost) continue;
        const state = { used: previous.used + taken, cost, bin, exposure, previous };
        if (cost > best.cost) best = state;
        if (taken === room) filled.push(state);
      }
      next = merged(next, filled, 0);
    }
    const grain = next.length > mostStates ? (2 * best.cost) / mostStates : 0;
    states = grain > 0 ? merged(next, [], grain) : next;
    lost += grain;
  }
  const shares: Filling['shares'][number][] = [];
  for (let state = best; state.previous; state = state.previous)
    shares.push({ bin: state.bin, exposure: state.exposure, minutes: state.used - state.previous.used });
  return { shares, cost: best.cost, bound: best.cost + lost };
}
