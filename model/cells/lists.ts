const SEPARATOR = /([;,|\n])/;
// Bounds the work on a long list; no real name holds more separators than this.
const MOST_PIECES_IN_A_NAME = 8;

/** Splits a list, but keeps together any run of pieces that is a known name, such as "Pump, north". */
export function splitList(text: string, isName: (name: string) => boolean = () => false): string[] {
  if (isName(text)) return [text];
  if (!SEPARATOR.test(text)) return text.trim() === '' ? [] : [text.trim()];
  const pieces = text.split(SEPARATOR);
  const items: string[] = [];
  for (let first = 0; first < pieces.length; first += 2) {
    let last = Math.min(pieces.length - 1, first + 2 * MOST_PIECES_IN_A_NAME);
    while (last > first && !isName(pieces.slice(first, last + 1).join(''))) last -= 2;
    items.push(
      pieces
        .slice(first, last + 1)
        .join('')
        .trim(),
    );
    first = last;
  }
  return items.filter((item) => item !== '');
}
