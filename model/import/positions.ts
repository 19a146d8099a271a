/** A position in one cell, as in “54.101, -2.104”, which is how a map copies it. */
import type { Frame } from './frame.ts';
import { words } from './shapes.ts';

const DEGREES = String.raw`([-+−]?\d{1,3}(?:\.\d+)?)°?\s*([NSEW])?`;
const PAIR = new RegExp(String.raw`^(POINT ?)?[([]?\s*${DEGREES}\s*[,;/ ]\s*${DEGREES}\s*[)\]]?$`, 'i');
const SAYS_POSITION = / (lat|latitude|lat ?(lon|lng|long)|(lon|lng|long) ?lat|gps|coordinates?|coords?|geo\w*|position) /;
const LONGITUDE_FIRST = /^ (.* )?(lon|lng|long|longitude) ?(.* )?(lat|latitude) /;
/** To about 100 m. Other pairs of figures are seldom so exact. */
const EXACT = /\.\d{3}.*\.\d{3}/;

/** Latitude comes first, unless letters, the cell's form or the heading say otherwise. */
function positionIn(text: string, heading: string): { lat: string; lon: string } | undefined {
  const found: (string | undefined)[] | null = PAIR.exec(text.trim());
  if (!found) return undefined;
  const [, wellKnownText, a = '', aSide, b = '', bSide] = found;
  const signed = (figure: string, side = ''): string => (/[SW]/i.test(side) ? '-' : '') + figure.replace('−', '-').replace('+', '');
  const swapped = aSide === undefined ? wellKnownText !== undefined || LONGITUDE_FIRST.test(words(heading)) : /[EW]/i.test(aSide);
  const [first, second] = [signed(a, aSide), signed(b, bSide)];
  return swapped ? { lat: second, lon: first } : { lat: first, lon: second };
}

export function holdsPositions(heading: string, samples: readonly string[]): boolean {
  const isNamed = SAYS_POSITION.test(words(heading));
  const placed = samples.filter((text) => {
    const position = (isNamed ? text.includes('.') : EXACT.test(text)) ? positionIn(text, heading) : undefined;
    return position && Math.abs(Number(position.lat)) <= 90 && Math.abs(Number(position.lon)) <= 180;
  });
  return placed.length > samples.length / 2;
}

/** A cell that is no position goes under the latitude as it stands, where it is named as a fault. */
export function splitPositions(frame: Frame): void {
  for (const { name, heading = '', cells } of frame.take('position', 'sites.position')) {
    const positions = cells.map((cell) => positionIn(cell, heading));
    frame.fill(name.replace('position', 'lat'), (row) => positions[row]?.lat ?? cells[row]);
    frame.fill(name.replace('position', 'lon'), (row) => positions[row]?.lon ?? '');
  }
}
