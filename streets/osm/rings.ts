/** Joins pieces of an outline at their ends. A ring whose pieces are not all there is left open. */
export function ringsOf(pieces: readonly (readonly number[])[]): number[][] {
  const left = new Set(pieces);
  const endingAt = new Map<number, (readonly number[])[]>();
  for (const piece of pieces)
    for (const end of [piece[0], piece[piece.length - 1]]) endingAt.set(end, [...(endingAt.get(end) ?? []), piece]);
  const rings: number[][] = [];
  for (const first of left) {
    left.delete(first);
    const ring = [...first];
    for (let side = 0; side < 2; side++, ring.reverse()) {
      for (let end = ring[ring.length - 1]; end !== ring[0]; end = ring[ring.length - 1]) {
        const next = endingAt.get(end)?.find((piece) => left.has(piece));
        if (!next) break;
        left.delete(next);
        for (const node of (next[0] === end ? next : next.toReversed()).slice(1)) ring.push(node);
      }
    }
    rings.push(ring);
  }
  return rings;
}
