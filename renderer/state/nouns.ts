import { inHerWords } from '../../model/nouns.ts';
import type { Nouns } from '../../model/project.ts';
import type { Sheet } from '../../model/sheets.ts';
import { settingsOf } from './findings.ts';
import { type AppState, current, useApp } from './store.ts';

let known: { readonly settings?: Sheet; readonly nouns?: Nouns } = {};

function nounsIn({ project }: AppState): Nouns | undefined {
  const settings = project?.sheets.settings;
  if (settings !== known.settings) known = { settings, nouns: settingsOf({ settings }).nouns };
  return known.nouns;
}

export const useNouns = (): Nouns | undefined => useApp(nounsIn);

/** Puts her nouns into a text of ours. */
export const reword = (text: string): string => inHerWords(text, nounsIn(current()));

/** The same, for a component that must be drawn again when they change. */
export function useWords(): typeof reword {
  useNouns();
  return reword;
}
