import { Growing } from '../growing.ts';

/** The nodes of an extract, found again by their ids. */
export class Nodes {
  readonly lat = new Growing(Int32Array);
  readonly lon = new Growing(Int32Array);
  private readonly added = new Growing(Float64Array);
  private ids: Float64Array = new Float64Array();
  /** Where the file is not sorted: the node that each of the sorted ids belongs to. */
  private order: Uint32Array | undefined;
  private last = 0;

  add(id: number, lat: number, lon: number): number {
    this.added.push(id);
    this.lat.push(lat);
    this.lon.push(lon);
    return this.added.length - 1;
  }

  /** To be called between the last `add` and the first `find`. */
  index(): void {
    const ids = (this.ids = this.added.done());
    if (ids.every((id, at) => at === 0 || ids[at - 1] <= id)) return;
    const order = (this.order = Uint32Array.from(ids, (_, at) => at).sort((a, b) => ids[a] - ids[b]));
    this.ids = ids.map((_, at) => ids[order[at]]);
  }

  /** −1 where there is none. */
  find(id: number): number {
    const { ids } = this;
    // A way's nodes were mostly made one after the other.
    let low = this.last + 1;
    if (ids[low] !== id) {
      low = 0;
      for (let high = ids.length - 1; low < high;) {
        const middle = (low + high) >>> 1;
        if (ids[middle] < id) low = middle + 1;
        else high = middle;
      }
      if (ids[low] !== id) return -1;
    }
    this.last = low;
    return this.order ? this.order[low] : low;
  }
}
