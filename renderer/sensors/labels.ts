import type { Spot } from '../timeline/sketch.ts';

export interface Label {
  readonly spot: Spot;
  readonly text: string;
  readonly left: number;
}

const LETTER_WIDTH = 7;
const LONGEST_LABEL = 20;

/** Names for spots that are placed in pixels, to the right or else the left of each, less those that would cover another name or spot. */
export function labelsFor(spots: readonly Spot[], width: number): Label[] {
  const taken = spots.map(({ x, y }) => ({ left: x - 5, right: x + 5, y }));
  return spots.flatMap((spot) => {
    const text = spot.name.length > LONGEST_LABEL ? `${spot.name.slice(0, LONGEST_LABEL - 1)}…` : spot.name;
    const length = LETTER_WIDTH * text.length;
    const sides = spot.x >= width / 2 ? [spot.x + 11, spot.x - 11 - length] : [spot.x - 11 - length, spot.x + 11];
    const left = sides.find(
      (from) =>
        from >= 0 &&
        from + length <= width &&
        taken.every((box) => Math.abs(box.y - spot.y) > 12 || box.right < from || box.left > from + length),
    );
    if (left === undefined) return [];
    taken.push({ left, right: left + length, y: spot.y });
    return [{ spot, text, left }];
  });
}
