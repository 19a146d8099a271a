import { inHerWords } from '../../model/nouns.ts';
import type { Nouns } from '../../model/project.ts';
import { useMemo } from 'react';
import { settingsOf } from './findings.ts';
import { useApp } from './store.ts';

export function useNouns(): Nouns | undefined {
  const settings = useApp((state) => state.project?.sheets.settings);
  return useMemo(() => settingsOf({ settings }).nouns, [settings]);
}

/** Puts her nouns into a text of ours. */
export function useWords(): (text: string) => string {
  const nouns = useNouns();
  return (text) => inHerWords(text, nouns);
}
