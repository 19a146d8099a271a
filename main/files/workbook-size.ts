/** Sizing up a zipped workbook before the library builds an object for each of its cells. */
import { zipSync } from 'fflate';
import { expectFileWithin, LIMITS } from '../../model/limits.ts';
import { expectRoom, type RowCheck } from './grid-size.ts';
import { unzip } from './unzip.ts';

// Pictures and macros are never unpacked.
const TEXT_PARTS = /\.(xml|rels)$|^mimetype$/i;
const EXCEL_TAGS = /<(?:\w+:)?(row[\s>]|c[\s>/]|v>[^<]|is>)/g;
const OPEN_DOCUMENT_TAGS = /<(?:\w+:)?(table-row|table-cell|covered-table-cell)(?=[\s>/])([^<>]*)>/g;
const [DATE_FORMAT, CLOCK_FORMAT] = [14, 20];
const LINK = /<(?:\w+:)?hyperlink /g;

const attribute = (tag: string, name: string): string | undefined => new RegExp(`[\\s:]${name}=["']([^"']*)`).exec(tag)?.[1];
const repeats = (tag: string, name: string): number => (tag.includes(name) ? Math.max(1, Number(attribute(tag, name)) || 1) : 1);
const lastPiece = (path = ''): string => path.slice(path.lastIndexOf('/') + 1);

/** Each sheet's title, by the name of its part. */
function titlesOf(parts: ReadonlyMap<string, Buffer>): Map<string, string | undefined> {
  const tags = (part: string, tag: string): string[] =>
    parts
      .get(part)
      ?.toString()
      .match(new RegExp(`<(?:\\w+:)?${tag}\\s[^<>]*>`, 'g')) ?? [];
  const titles = new Map(tags('xl/workbook.xml', 'sheet').map((sheet) => [attribute(sheet, 'id'), attribute(sheet, 'name')]));
  return new Map(
    tags('xl/_rels/workbook.xml.rels', 'Relationship').map((link) => [
      lastPiece(attribute(link, 'Target')),
      titles.get(attribute(link, 'Id')),
    ]),
  );
}

/** East Asian editions of Excel have date and time formats of their own, by number, which the library would read as plain figures. */
function withKnownFormats(styles: string): string {
  const defined = new Set(styles.match(/<(?:\w+:)?numFmt\s[^<>]*>/g)?.map((tag) => attribute(tag, 'numFmtId')));
  return styles.replace(/(<(?:\w+:)?xf\s[^<>]*?numFmtId=")(2[7-9]|3[0-6]|5[0-8])"/g, (whole, start: string, id: string) =>
    defined.has(id) ? whole : `${start}${/3[2-5]/.test(id) ? CLOCK_FORMAT : DATE_FORMAT}"`,
  );
}

/** The same workbook, unpacked and without what is not needed, if it is within the limits. */
export function measuredWorkbook(name: string, zip: Buffer, checkRows: RowCheck): Uint8Array {
  const parts = unzip(name, zip, TEXT_PARTS);
  const titles = titlesOf(parts);
  let cells = 0;
  const count = (more: number): void => expectFileWithin(name, (cells += more), LIMITS.cells, 'cells');

  function measureExcel(xml: string, check: (rows: number) => void): void {
    let [rows, filled, lastFilled] = [0, 0, 0];
    for (const [, tag] of xml.matchAll(EXCEL_TAGS)) {
      if (tag[0] === 'c') count(1);
      else if (tag[0] === 'r') expectRoom(name, 0, ++rows);
      else if (lastFilled < rows) {
        lastFilled = rows;
        check(++filled);
      }
    }
  }

  /** A row or cell may stand for many. Empty ones, which pad every sheet to its edge, take no memory. */
  function measureOpenDocument(xml: string): void {
    let rows = 1;
    for (const [, tag, rest] of xml.matchAll(OPEN_DOCUMENT_TAGS)) {
      if (tag === 'table-row') rows = repeats(rest, 'number-rows-repeated');
      else if (tag === 'covered-table-cell') count(repeats(rest, 'number-columns-repeated'));
      else count(rest.endsWith('/') ? 1 : rows * repeats(rest, 'number-columns-repeated'));
    }
  }

  for (const [part, bytes] of parts) {
    const xml = bytes.toString('latin1');
    const title = titles.get(lastPiece(part));
    if (part === 'content.xml') measureOpenDocument(xml);
    else if (!part.endsWith('calcChain.xml')) measureExcel(xml, checkRows(title ?? ''));
    // The library would make a cell for every place that a link covers, and one link can cover a whole sheet.
    for (const { index, 0: tag } of xml.matchAll(LINK)) bytes.write('_', index + tag.length - 2);
  }
  const styles = parts.get('xl/styles.xml');
  const mended = styles && { 'xl/styles.xml': Buffer.from(withKnownFormats(styles.toString('latin1')), 'latin1') };
  return zipSync({ ...Object.fromEntries(parts), ...mended }, { level: 0 });
}
