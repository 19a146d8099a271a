import { inHerWords, ownPhrases } from '../../model/nouns.ts';
import type { Nouns } from '../../model/project.ts';
import type { Sheet, Sheets } from '../../model/sheets.ts';
import { settingsOf } from './findings.ts';
import { type AppState, current, useApp } from './store.ts';

let known: { readonly settings?: Sheet; readonly nouns?: Nouns } = {};

function nounsIn({ project }: AppState): Nouns | undefined {
  const settings = project?.sheets.settings;
  if (settings !== known.settings) known = { settings, nouns: settingsOf({ settings }).nouns };
  return known.nouns;
}

export const useNouns = (): Nouns | undefined => useApp(nounsIn);

const NAMING_TABLES = ['jobs', 'workers', 'shifts', 'sites', 'scenarios', 'sensors', 'measures', 'resources'] as const;
const NAMING_COLUMNS = /^(name|worker|skills|kind|client|scenario)$/;
let named: { readonly sheets?: Sheets; readonly phrases?: ReadonlySet<string> } = {};

function phrasesIn(sheets: Sheets = {}): ReadonlySet<string> | undefined {
  if (NAMING_TABLES.every((table) => sheets[table] === named.sheets?.[table])) return named.phrases;
  const names = NAMING_TABLES.flatMap((table) => {
    const { columns = [], rows = [] } = sheets[table] ?? {};
    return columns.flatMap((column, at) => (NAMING_COLUMNS.test(column) ? [...new Set(rows.map((row) => row[at] ?? ''))] : []));
  });
  named = { sheets, phrases: ownPhrases(names) };
  return named.phrases;
}

/** Puts her nouns into a text of ours, and leaves her names in it alone. */
export function reword(text: string): string {
  const nouns = nounsIn(current());
  return (nouns?.job ?? nouns?.worker) === undefined ? text : inHerWords(text, nouns, phrasesIn(current().project?.sheets));
}

/** The same, for a component that must be drawn again when they change. */
export function useWords(): typeof reword {
  useNouns();
  return reword;
}
