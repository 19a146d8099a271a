/** Keeps marks and names on a map from hiding each other. */

type Pixel = readonly [x: number, y: number];

/** About how wide a letter of a label is. */
export const LETTER_PIXELS = 6.5;
const LINE_PIXELS = 13;
const MOST_RINGS = 4;

/** Moves each mark that would cover an earlier one to the nearest free place, on rings around its own. */
export function spreadOut(pixels: readonly Pixel[], size: number): Pixel[] {
  const offsets = Array.from({ length: MOST_RINGS }, (_, ring) =>
    Array.from({ length: Math.max(1, 8 * ring) }, (_, step): Pixel => {
      const angle = (Math.PI * step) / (4 * ring || 1);
      return [ring * size * Math.cos(angle), ring * size * Math.sin(angle)];
    }),
  ).flat();
  const placed: Pixel[] = [];
  for (const [x, y] of pixels) {
    const near = placed.filter((other) => Math.abs(other[0] - x) < MOST_RINGS * size && Math.abs(other[1] - y) < MOST_RINGS * size);
    const isFree = ([dx, dy]: Pixel): boolean => near.every((other) => Math.hypot(other[0] - x - dx, other[1] - y - dy) > 0.95 * size);
    const [dx, dy] = offsets.find(isFree) ?? [0, 0];
    placed.push([x + dx, y + dy]);
  }
  return placed;
}

/** Those whose name, written at its pixel, covers no earlier one and none of the `marks`. */
export function withRoomForAName<Named extends { readonly name: string; readonly pixel: Pixel }>(
  all: readonly Named[],
  marks: readonly Pixel[] = [],
): Named[] {
  const taken = marks.map((pixel) => ({ name: '..', pixel }));
  return all.filter((named) => {
    const {
      name,
      pixel: [x, y],
    } = named;
    const clashes = (other: (typeof taken)[number]): boolean =>
      Math.abs(other.pixel[1] - y) < LINE_PIXELS && Math.abs(other.pixel[0] - x) < (LETTER_PIXELS * (other.name + name).length) / 2;
    return !taken.some(clashes) && taken.push(named);
  });
}
