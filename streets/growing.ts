type Numbers = Uint8Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** A typed array that can be added to. Millions of numbers take a fraction of the room that they would in a list. */
export class Growing<Items extends Numbers> {
  items: Items;
  length = 0;
  private readonly kind: new (length: number) => Items;

  constructor(kind: new (length: number) => Items) {
    this.kind = kind;
    this.items = new kind(1024);
  }

  push(item: number): void {
    if (this.length === this.items.length) {
      const larger = new this.kind(Math.ceil(1.5 * this.length));
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = item;
  }

  done(): Items {
    return this.items.subarray(0, this.length) as Items;
  }
}

/** Gives each distinct text a number. The empty one is 0. */
export class Texts {
  readonly all: string[] = [''];
  private readonly numbers = new Map([['', 0]]);

  numberOf(text = ''): number {
    let number = this.numbers.get(text);
    if (number === undefined) this.numbers.set(text, (number = this.all.push(text) - 1));
    return number;
  }
}

/** Sorts the numbers below `count` into groups: those of group `g` are `members[start[g]]` up to `members[start[g + 1]]`. */
export function grouped(count: number, groups: number, groupOf: (item: number) => number): { start: Uint32Array; members: Uint32Array } {
  const start = new Uint32Array(groups + 1);
  for (let item = 0; item < count; item++) start[groupOf(item) + 1]++;
  for (let group = 0; group < groups; group++) start[group + 1] += start[group];
  const next = start.slice();
  const members = new Uint32Array(count);
  for (let item = 0; item < count; item++) members[next[groupOf(item)]++] = item;
  return { start, members };
}
