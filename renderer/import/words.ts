import { createContext, useContext } from 'react';
import { inHerWords } from '../../model/nouns.ts';
import type { Nouns } from '../../model/project.ts';

/** The nouns of the project that the rows are for, which need not be the open one. */
export const ImportNouns = createContext<Nouns | undefined>(undefined);

export function useImportWords(): (text: string) => string {
  const nouns = useContext(ImportNouns);
  return (text) => inHerWords(text, nouns);
}
