/** A small network with real capacities, for flows and for violated cuts. */
export class FlowNetwork {
  private readonly firstArc: Int32Array;
  private readonly reachedBy: Int32Array;
  private readonly queue: Int32Array;
  // An arc and its reverse differ in the last bit.
  private readonly nextArc: number[] = [];
  private readonly head: number[] = [];
  private readonly capacity: number[] = [];
  private readonly room: number[] = [];
  private arcs = 0;

  constructor(nodes: number) {
    this.firstArc = new Int32Array(nodes).fill(-1);
    this.reachedBy = new Int32Array(nodes);
    this.queue = new Int32Array(nodes);
  }

  clear(): void {
    this.firstArc.fill(-1);
    this.arcs = 0;
  }

  connect(from: number, to: number, forward: number, backward = forward): void {
    this.addArc(from, to, forward);
    this.addArc(to, from, backward);
  }

  /** The source's side of a least cut, as a flag per node, if less than `demand` can flow. */
  cutBelow(source: number, sink: number, demand: number): Uint8Array | undefined {
    const { reachedBy, room, capacity } = this;
    for (let arc = 0; arc < this.arcs; arc++) room[arc] = capacity[arc];
    if (this.send(source, sink, demand) >= demand) return undefined;
    const side = new Uint8Array(reachedBy.length);
    for (let node = 0; node < side.length; node++) side[node] = reachedBy[node] === -1 ? 0 : 1;
    return side;
  }

  /** Adds up to `most` to what flows already, and returns how much that was. */
  send(source: number, sink: number, most: number): number {
    const { reachedBy, head, room } = this;
    let wanted = most;
    while (wanted > 0 && this.reach(source, sink)) {
      let flow = wanted;
      for (let node = sink; node !== source; node = head[reachedBy[node] ^ 1]) flow = Math.min(flow, room[reachedBy[node]]);
      for (let node = sink; node !== source; node = head[reachedBy[node] ^ 1]) {
        room[reachedBy[node]] -= flow;
        room[reachedBy[node] ^ 1] += flow;
      }
      wanted -= flow;
    }
    return most - wanted;
  }

  /** What the arcs into a node could still carry. */
  roomInto(node: number): number {
    let room = 0;
    for (let arc = this.firstArc[node]; arc >= 0; arc = this.nextArc[arc]) room += this.room[arc ^ 1];
    return room;
  }

  private addArc(from: number, to: number, capacity: number): void {
    const arc = this.arcs++;
    this.nextArc[arc] = this.firstArc[from];
    this.firstArc[from] = arc;
    this.head[arc] = to;
    this.room[arc] = this.capacity[arc] = capacity;
  }

  private reach(source: number, sink: number): boolean {
    const { reachedBy, queue, firstArc, nextArc, head, room } = this;
    for (let node = 0; node < reachedBy.length; node++) reachedBy[node] = -1;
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
