import type { ComponentProps, ReactElement } from 'react';
import type { Fault } from '../../model/faults.ts';
import type { Excerpt } from '../../model/import/preview.ts';
import { FaultList } from '../tables/FaultList.tsx';
import { useImportWords } from './words.ts';

type Props = Pick<ComponentProps<typeof FaultList>, 'title' | 'tone' | 'height'> & { readonly found: Excerpt<Fault> };

/** The command line's way to answer is of no use here. */
const onScreen = (fault: Fault): Fault => ({ ...fault, remedy: fault.remedy.replace(/ when you import it \(--.*\)\.$/, ' above.') });

/** Faults or warnings of an import. */
export function Findings({ found: { first, count }, height = 66, ...look }: Props): ReactElement | false {
  const words = useImportWords();
  return count > 0 && <FaultList faults={first.map(onScreen)} count={count} height={height} words={words} {...look} />;
}
