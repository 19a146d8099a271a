import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { UploadRead } from '../../main/api/contract.ts';
import { choiceKey, type Choices } from '../../model/import/choices.ts';
import type { Encoding } from '../../model/import/encodings.ts';
import { type Grid, headingsOf } from '../../model/import/grid.ts';
import { type Mapping, MAPPING_ATTACHMENT, parseMapping, recall } from '../../model/import/mapping.ts';
import type { KnownSource } from '../../model/import/outcome.ts';
import type { Part } from '../../model/import/part.ts';
import { isBlank } from '../../model/sheets.ts';
import { showFailure } from '../state/actions.ts';
import { call } from '../state/bridge.ts';
import { current } from '../state/store.ts';
import { receiveFiles } from './incoming.ts';
import { readFile } from './uploads.ts';

interface Loaded {
  readonly uploads: readonly File[];
  readonly files: readonly UploadRead[];
  readonly sources: readonly KnownSource[];
  /** What the open project remembers. */
  readonly mapping: Mapping;
  readonly encoding?: Encoding;
}

export interface Progress {
  readonly name: string;
  readonly done: number;
  readonly files: number;
}

interface Sources extends Loaded {
  readonly reading?: Progress;
  readonly add: (files: readonly File[]) => void;
  /** Changes the choices of the sheets at these positions. */
  readonly choose: (places: readonly number[], change: (choices: Choices) => Choices) => void;
  readonly reread: (encoding: Encoding, parts: readonly Part[]) => void;
  readonly clear: () => void;
}

const NOTHING: Loaded = { uploads: [], files: [], sources: [], mapping: [] };

/** A workbook's sheets without rows are left out. A lone one stays, so that she is told it is empty. */
function sourcesOf({ name, grids }: UploadRead, mapping: Mapping): KnownSource[] {
  const filled = grids.filter(({ cells }) => cells.filter((row) => !isBlank(row)).length > 1);
  return (filled.length > 0 ? filled : grids.slice(0, 1)).map((grid) => ({ grid, file: name, choices: {}, ...recall(mapping, grid) }));
}

/** Her choices about a sheet, under the headings that it has in another alphabet. */
function carriedOver({ choices, headings, layout }: Part, grid: Grid): Choices {
  const fresh = headingsOf(grid, layout.top);
  const keys = new Map(
    headings.flatMap((heading, at) =>
      (['column', 'unit', 'gap'] as const).map((kind) => [choiceKey(kind, heading), choiceKey(kind, fresh[at] ?? '')]),
    ),
  );
  const join = 'join' in choices && { join: fresh[headings.indexOf(choices.join)] ?? choices.join };
  return { ...Object.fromEntries(Object.entries(choices).map(([key, value]) => [keys.get(key) ?? key, value])), ...join };
}

/** The files that she has chosen, sheet by sheet, with what she and the project's mapping say of each. */
export function useSources(): Sources {
  const [loaded, setLoaded] = useState(NOTHING);
  const [reading, setReading] = useState<Progress>();
  // Files are read one at a time, so that only one is in memory as text, and none that is dropped meanwhile is lost.
  const queue = useRef(Promise.resolve());

  function load(uploads: readonly File[], encoding: Encoding | undefined, take: (files: UploadRead[], mapping: Mapping) => void): void {
    async function read(): Promise<void> {
      const files: UploadRead[] = [];
      for (const upload of uploads) {
        setReading({ name: upload.name, done: files.length, files: uploads.length });
        files.push(...(await readFile(upload, encoding)));
      }
      take(files, parseMapping('The project', current().project && (await call('attachment', { name: MAPPING_ATTACHMENT }))));
    }
    queue.current = queue.current
      .then(read)
      .catch(showFailure)
      .finally(() => setReading(undefined));
  }

  const add = (uploads: readonly File[]): void =>
    load(uploads, loaded.encoding, (files, mapping) =>
      setLoaded((kept) => ({
        ...kept,
        mapping,
        uploads: [...kept.uploads, ...uploads],
        files: [...kept.files, ...files],
        sources: [...kept.sources, ...files.flatMap((file) => sourcesOf(file, mapping))],
      })),
    );
  const reread = (encoding: Encoding, parts: readonly Part[]): void =>
    load(loaded.uploads, encoding, (files, mapping) => {
      const sources = files
        .flatMap((file) => sourcesOf(file, mapping))
        .map((source) => {
          const before = parts.find(({ file, grid }) => file === source.file && grid.title === source.grid.title);
          return before ? { ...source, choices: { ...source.choices, ...carriedOver(before, source.grid) } } : source;
        });
      setLoaded({ uploads: loaded.uploads, files, sources, mapping, encoding });
    });
  const receive = useEffectEvent(add);
  useEffect(() => receiveFiles((files) => receive(files)), []);
  return {
    ...loaded,
    reading,
    add,
    reread,
    choose: (places, change) =>
      setLoaded((kept) => ({
        ...kept,
        sources: kept.sources.map((source, at) => (places.includes(at) ? { ...source, choices: change(source.choices) } : source)),
      })),
    clear: () => setLoaded(NOTHING),
  };
}
