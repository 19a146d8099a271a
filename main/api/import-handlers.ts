import { refuse } from '../../model/faults.ts';
import { MAPPING_ATTACHMENT, mappingText, parseMapping } from '../../model/import/mapping.ts';
import { type ImportOutcome, importOutcome } from '../../model/import/outcome.ts';
import { previewOf } from '../../model/import/preview.ts';
import type { Sheets } from '../../model/sheets.ts';
import { applyEdit } from '../../model/editing/edits.ts';
import { startingSheets, TEAM_MEMO } from '../../model/teams.ts';
import type { ImportRequest, ImportView, Handlers } from './contract.ts';
import { ImportDraft, readUpload } from './import-draft.ts';
import type { Session } from './session.ts';
import { projectFileOf } from './sources.ts';

type ImportMethod = 'readUploads' | 'importProject' | 'holdUpload' | 'dropUploads' | 'previewImport' | 'finishImport';

interface WorkedOut {
  readonly outcome: ImportOutcome;
  readonly view: ImportView;
}

/** `create` saves the bytes of a new project, and opens it. */
export function importHandlers(session: Session, create: (name: string, bytes: Buffer) => Promise<void>): Pick<Handlers, ImportMethod> {
  const draft = new ImportDraft();
  /** The preview's result is kept, so that the import matches it and a long file is not read twice. */
  let last: (WorkedOut & { readonly asked: string; readonly open?: Sheets }) | undefined;

  async function workOut(request: ImportRequest): Promise<WorkedOut> {
    const store = session.path === undefined ? undefined : session.store;
    const asked = JSON.stringify(request);
    if (last?.asked === asked && last.open === store?.sheets) return last;
    const mapping = parseMapping('The project', store?.attachments.text(MAPPING_ATTACHMENT));
    const { files, sources } = await draft.sources(request, mapping);
    const { keepGone, likely, team } = request;
    const recognised = sources.some(({ known }) => known);
    const destination = store ? (request.destination ?? (recognised ? 'update' : 'add')) : 'new';
    const outcome =
      store && destination !== 'new'
        ? importOutcome(store.sheets, sources, { destination, keepGone, mapping, likely })
        : importOutcome(startingSheets(team), sources, { destination: 'add' });
    const unread = files.flatMap(({ faults }) => faults);
    const needsEncoding = files.some((file) => file.needsEncoding);
    const view = { ...previewOf(outcome, keepGone), destination, recognised, unread, needsEncoding } as const;
    last = { asked, open: store?.sheets, outcome, view };
    return last;
  }

  return {
    readUploads: ({ files, encoding }) => Promise.all(files.map((file) => readUpload(file, encoding))),
    importProject: async ({ name, sheets, mapping }) => create(name, await projectFileOf(sheets, mapping)),
    holdUpload: async ({ id, file, encoding }) => void (await draft.hold(id, file, encoding)),
    dropUploads({ ids }) {
      draft.drop(ids);
      last = undefined;
    },
    previewImport: async (request) => (await workOut(request)).view,
    async finishImport({ name, ...request }) {
      const { outcome, view } = await workOut(request);
      if (outcome.parts.some(({ questions }) => questions.length > 0)) refuse(name, 'A question is still open.', 'Answer it, then import.');
      const { edits } = outcome;
      const content = mappingText(outcome.mapping);
      if (view.destination !== 'new') {
        session.expectUnchanged();
        return session.change({ edits, attachments: [{ name: MAPPING_ATTACHMENT, content }] });
      }
      const { team } = request;
      const memos = team ? [{ name: TEAM_MEMO, content: team }] : [];
      return create(name, await projectFileOf(edits.reduce(applyEdit, startingSheets(team)), content, memos));
    },
  };
}
