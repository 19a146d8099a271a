/** A small network with real capacities, for finding violated cuts. */
export class FlowNetwork {
  private readonly firstArc: Int32Array;
  private readonly reachedBy: Int32Array;
  private readonly queue: Int32Array;
  // An arc and its reverse differ in the last bit.
  private readonly nextArc: number[] = [];
  private readonly head: number[] = [];
  private readonly capacity: number[] = [];

  constructor(nodes: number) {
    this.firstArc = new Int32Array(nodes).fill(-1);
    this.reachedBy = new Int32Array(nodes);
    this.queue = new Int32Array(nodes);
  }

  connect(from: number, to: number, forward: number, backward = forward): void {
    const { firstArc, head } = this;
    this.nextArc.push(firstArc[from], firstArc[to]);
    firstArc[from] = head.length;
    firstArc[to] = head.length + 1;
    head.push(to, from);
    this.capacity.push(forward, backward);
  }

  /** The source's side of a least cut, as a flag per node, if less than `demand` can flow. */
  cutBelow(source: number, sink: number, demand: number): Uint8Array | undefined {
    const { reachedBy, head } = this;
    const room = this.capacity.slice();
    for (let wanted = demand; wanted > 0;) {
      if (!this.reach(source, sink, room)) {
        const side = new Uint8Array(reachedBy.length);
        for (let node = 0; node < side.length; node++) side[node] = reachedBy[node] === -1 ? 0 : 1;
        return side;
      }
      let flow = wanted;
      for (let node = sink; node !== source; node = head[reachedBy[node] ^ 1]) flow = Math.min(flow, room[reachedBy[node]]);
      for (let node = sink; node !== source; node = head[reachedBy[node] ^ 1]) {
        room[reachedBy[node]] -= flow;
        room[reachedBy[node] ^ 1] += flow;
      }
      wanted -= flow;
    }
    return undefined;
  }

  private reach(source: number, sink: number, room: readonly number[]): boolean {
    const { reachedBy, queue, firstArc, nextArc, head } = this;
    reachedBy.fill(-1);
    reachedBy[source] = -2;
    queue[0] = source;
    for (let at = 0, length = 1; at < length; at++) {
      for (let arc = firstArc[queue[at]]; arc >= 0; arc = nextArc[arc]) {
        const node = head[arc];
        if (reachedBy[node] !== -1 || room[arc] < 1e-10) continue;
        reachedBy[node] = arc;
        if (node === sink) return true;
        queue[length++] = node;
      }
    }
    return false;
  }
}
