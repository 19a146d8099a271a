import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { UploadRead } from '../../main/api/contract.ts';
import type { Encoding } from '../../model/import/encodings.ts';
import { guessLayout, guessTable } from '../../model/import/guess.ts';
import type { Part } from '../../model/import/outcome.ts';
import { isBlank } from '../../model/sheets.ts';
import { TABLE_NAMES } from '../../model/tables.ts';
import { showFailure } from '../state/actions.ts';
import { current } from '../state/store.ts';
import { receiveFiles } from './incoming.ts';
import { readFiles } from './uploads.ts';

interface Loaded {
  readonly uploads: readonly File[];
  readonly files: readonly UploadRead[];
  readonly parts: readonly Part[];
  readonly encoding?: Encoding;
}

interface Parts extends Loaded {
  readonly reading: boolean;
  readonly add: (files: readonly File[]) => void;
  readonly change: (at: number, part: Part) => void;
  readonly reread: (encoding: Encoding) => void;
  readonly clear: () => void;
}

const NOTHING: Loaded = { uploads: [], files: [], parts: [] };

/** A workbook's sheets without rows are left out. A lone one stays, so that she is told it is empty. */
function guessedParts({ grids }: UploadRead): Part[] {
  const likely = TABLE_NAMES.find((table) => table === current().screen);
  const filled = grids.filter(({ cells }) => cells.filter((row) => !isBlank(row)).length > 1);
  return (filled.length > 0 ? filled : grids.slice(0, 1)).map((grid) => {
    const table = guessTable(grid, likely);
    return { grid, table, layout: guessLayout(grid, table ?? 'jobs') };
  });
}

/** The files that she has chosen, as parts with a guess at what each holds. */
export function useParts(): Parts {
  const [loaded, setLoaded] = useState(NOTHING);
  const [reading, setReading] = useState(false);
  const latest = useRef(0);

  function load(uploads: readonly File[], encoding: Encoding | undefined, kept: Loaded): void {
    const turn = ++latest.current;
    setReading(true);
    readFiles(uploads, encoding)
      .then((files) => {
        if (turn !== latest.current) return;
        setLoaded({
          uploads: [...kept.uploads, ...uploads],
          files: [...kept.files, ...files],
          parts: [...kept.parts, ...files.flatMap(guessedParts)],
          encoding,
        });
      })
      .catch(showFailure)
      .finally(() => setReading(turn !== latest.current));
  }

  const add = (files: readonly File[]): void => load(files, loaded.encoding, loaded);
  const receive = useEffectEvent(add);
  useEffect(() => receiveFiles((files) => receive(files)), []);
  return {
    ...loaded,
    reading,
    add,
    change: (at, part) => setLoaded({ ...loaded, parts: loaded.parts.with(at, part) }),
    reread: (encoding) => load(loaded.uploads, encoding, NOTHING),
    clear: () => setLoaded(NOTHING),
  };
}
