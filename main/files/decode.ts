import { isUtf8 } from 'node:buffer';
import { quoted } from '../../model/cells/cell.ts';
import { InputError } from '../../model/faults.ts';
import type { Encoding } from '../../model/import/encodings.ts';

// Western words have a few accents among plain letters. Other scripts, read as Western, give runs of them and signs that nobody types.
const NOT_WESTERN = /[\u00A1-\uFFFF]{4}|[\x80-\x9Fƒ\uFFFD]/;
const UTF8_LETTERS = /((?<![\x80-\xFF])(?:[\xC3-\xC5][\x80-\xBF]|\xE2\x80[\x90-\xA6])+(?![\x80-\xFF]))/;
const SAVE_AS_UNICODE = 'Save it from Excel as “CSV UTF-8” or as a workbook, or choose its alphabet when you import it (--encoding).';

export interface Decoded {
  readonly text: string;
  /** Set where the file does not say how its letters are stored. */
  readonly notice?: string;
}

export function unicodeForm(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Headings are in Latin letters, so UTF-16 without a mark still has a zero in every other byte.
  if (bytes.length >= 4 && bytes[0] !== 0 && bytes[1] === 0 && bytes[3] === 0) return 'utf-16le';
  if (bytes.length >= 4 && bytes[0] === 0 && bytes[1] !== 0 && bytes[2] === 0) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : undefined;
}

/** Windows-1252, but for any letters in UTF-8, as in a file that two programs have written to. */
function western(bytes: Uint8Array): string {
  const decoder = new TextDecoder('windows-1252');
  const raw = Buffer.from(bytes)
    .toString('latin1')
    .replace(/^\xEF\xBB\xBF/, '');
  return raw
    .split(UTF8_LETTERS)
    .map((piece, at) => {
      const stored = Buffer.from(piece, 'latin1');
      return at % 2 === 1 ? stored.toString('utf8') : decoder.decode(stored);
    })
    .join('');
}

function wordAt(text: string, position: number): { word: string; row: number } {
  const before = text.slice(0, position);
  const word = (/[^\s,;"]{0,20}$/.exec(before.slice(-20))?.[0] ?? '') + (/^[^\s,;"]{0,20}/.exec(text.slice(position))?.[0] ?? '');
  return { word: quoted(word.replace(/\p{Cc}/gu, '?')), row: before.split('\n').length };
}

/** Text as Excel and Notepad save it: UTF-8 or UTF-16, with or without a mark; else in the chosen code page; else Western, if it looks it. */
export function decodeText(name: string, bytes: Uint8Array, chosen?: Encoding): Decoded {
  const encoding = unicodeForm(bytes);
  if (encoding) return { text: new TextDecoder(encoding).decode(bytes) };
  if (chosen) return { text: new TextDecoder(chosen).decode(bytes) };
  const text = western(bytes);
  const odd = text.search(NOT_WESTERN);
  const { word, row } = wordAt(text, odd < 0 ? text.search(/\P{ASCII}/u) : odd);
  if (odd < 0)
    return {
      text,
      notice: `${name} does not say how its letters are stored, and is read as Western European, as in ${word}. Is that wrong? ${SAVE_AS_UNICODE}`,
    };
  throw new InputError([
    {
      table: name,
      row,
      problem: `The file’s encoding is neither UTF-8 nor Western European, so its letters would come out as ${word}.`,
      remedy: SAVE_AS_UNICODE,
    },
  ]);
}
