import { useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import type { ImportRequest, ImportView } from '../../main/api/contract.ts';
import { type Fault, InputError } from '../../model/faults.ts';
import { choiceKey, type Choices, NOTE } from '../../model/import/choices.ts';
import type { SheetPreview } from '../../model/import/preview.ts';
import { freshId } from '../../model/row-ids.ts';
import { TABLE_NAMES } from '../../model/tables.ts';
import { itsTurn, messageOf, showFailure } from '../state/actions.ts';
import { call } from '../state/bridge.ts';
import { current, useApp } from '../state/store.ts';
import { receiveFiles } from './incoming.ts';
import { uploadOf } from './uploads.ts';

interface Importing {
  readonly request: ImportRequest;
  /** Undefined until there is a file. */
  readonly view?: ImportView;
  /** Files that were refused, or why there is no view of them. */
  readonly refusals: readonly Fault[];
  /** The file that is being read, in words. */
  readonly reading?: string;
  /** The view does not yet follow her last choice. */
  readonly behind: boolean;
  readonly add: (files: readonly File[]) => void;
  readonly set: (options: Partial<ImportRequest>) => void;
  /** Changes the choices of the sheets at these positions. */
  readonly choose: (places: readonly number[], change: (choices: Choices) => Choices) => void;
  readonly clear: () => void;
  /** `name` is for a new project. */
  readonly finish: (name: string) => Promise<void>;
}

const faultsOf = (error: unknown): readonly Fault[] =>
  error instanceof InputError ? error.faults : [{ table: 'Import', problem: messageOf(error), remedy: '' }];

/** Her choices, where they were made in the alphabet that is in use. */
const choicesIn = ({ chosen, encoding }: ImportRequest, at: number): Choices | undefined =>
  chosen?.find((own) => own.sheet === at && own.encoding === encoding)?.choices;

/** Her lists and ticks show what she chose at once, however long its consequences take. */
function withChoices(sheet: SheetPreview, choices: Choices | undefined): SheetPreview {
  if (!choices) return sheet;
  const columns = sheet.headings.map((heading, at) => {
    const role = choices[choiceKey('column', heading)] as string | undefined;
    return role === NOTE ? undefined : (role ?? sheet.layout.columns[at]);
  });
  return { ...sheet, choices, layout: { ...sheet.layout, columns } };
}

/** The files that she has chosen and what she says of them. The main process holds their cells, and works out what they mean. */
export function useImport(): Importing {
  const [request, setRequest] = useState<ImportRequest>(() => ({
    uploads: [],
    likely: TABLE_NAMES.find((table) => table === current().screen),
  }));
  const revision = useApp(({ project }) => project?.revision);
  const [shown, setShown] = useState<{ request: ImportRequest; view?: ImportView; faults?: readonly Fault[] }>();
  const [refused, setRefused] = useState<readonly Fault[]>([]);
  const [reading, setReading] = useState<string>();
  // One thing at a time, so that only one file is in memory as text, and nothing is worked out for a choice that she has already changed.
  const queue = useRef(Promise.resolve());
  const held = useRef<string[]>([]);
  /** The import's own change to the project calls for no new view. */
  const isFinishing = useRef(false);
  const inLine = (work: () => Promise<void>): void => void (queue.current = queue.current.then(work).catch(showFailure));

  function add(files: readonly File[]): void {
    inLine(async () => {
      const ids: string[] = [];
      for (const [at, file] of files.entries()) {
        setReading(`Reading ${file.name}${files.length > 1 ? ` (${at + 1} of ${files.length})` : ''}…`);
        const id = freshId();
        try {
          await call('holdUpload', { id, file: await uploadOf(file), encoding: request.encoding });
          ids.push(id);
        } catch (error) {
          setRefused((earlier) => [...earlier, ...faultsOf(error)]);
        }
      }
      held.current.push(...ids);
      setReading(undefined);
      setRequest((old) => ({ ...old, uploads: [...old.uploads, ...ids] }));
    });
  }
  const dropAll = (): void => inLine(() => call('dropUploads', { ids: held.current.splice(0) }));

  const receive = useEffectEvent(add);
  const leave = useEffectEvent(dropAll);
  useEffect(() => receiveFiles((files) => receive(files)), []);
  useEffect(() => () => leave(), []);
  useEffect(() => {
    let wanted = request.uploads.length > 0;
    inLine(async () => {
      await itsTurn();
      if (!wanted || isFinishing.current) return;
      await call('previewImport', request).then(
        (view) => setShown({ request, view }),
        (error: unknown) => setShown({ request, faults: faultsOf(error) }),
      );
    });
    return () => void (wanted = false);
  }, [request, revision]);

  const relevant = shown?.request.uploads[0] === request.uploads[0] ? shown : undefined;
  const behind = request.uploads.length > 0 && shown?.request !== request;
  const view = useMemo(() => {
    const known = relevant?.view;
    return known && behind ? { ...known, sheets: known.sheets.map((sheet, at) => withChoices(sheet, choicesIn(request, at))) } : known;
  }, [relevant, behind, request]);

  function choose(places: readonly number[], change: (choices: Choices) => Choices): void {
    const changed = (view?.sheets ?? []).flatMap(({ choices, headings, layout: { top } }, sheet) =>
      places.includes(sheet) ? [{ sheet, choices: change(choices), headings, top, encoding: relevant?.request.encoding }] : [],
    );
    setRequest((old) => ({ ...old, chosen: [...(old.chosen ?? []).filter(({ sheet }) => !places.includes(sheet)), ...changed] }));
  }

  return {
    ...{ request, view, reading, behind, add, choose },
    refusals: [...refused, ...(relevant?.faults ?? []), ...(view?.unread ?? [])],
    set: (options) => setRequest((old) => ({ ...old, ...options })),
    async finish(name) {
      isFinishing.current = true;
      await call('finishImport', { ...request, name }).catch((error: unknown) => {
        isFinishing.current = false;
        setRequest((old) => ({ ...old }));
        throw error;
      });
    },
    clear() {
      dropAll();
      setRefused([]);
      setRequest(({ likely }) => ({ uploads: [], likely }));
    },
  };
}
