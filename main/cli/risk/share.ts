import { InvalidArgumentError } from 'commander';
import { PLAIN_SPELLING } from '../../../model/cells/cell.ts';
import { parseShare } from '../../../model/cells/numbers.ts';

export function share(text: string): number {
  const found = parseShare(text.trim(), PLAIN_SPELLING);
  if (typeof found !== 'number' || found < 0 || found > 1)
    throw new InvalidArgumentError('Give a share from 0 to 1, such as 0.05, or a percentage, such as 5%.');
  return found;
}
