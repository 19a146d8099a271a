import { refuse } from '../model/faults.ts';

const TROUBLES = {
  foreign: ['This is not a Headroom project, or it is damaged. It has not been changed.', 'Open another file, or a backup of this one.'],
  damaged: ['This project is damaged. It has not been changed.', 'Open a backup of it.'],
  newer: ['This project was saved by a newer Headroom. It has not been changed.', 'Update Headroom to open it.'],
  readOnly: ['This project or its folder is read-only, so nothing can be saved in it.', 'Work on a copy, or allow changes to it.'],
  full: ['The disk is full or failing, so nothing can be saved. The project is as it was.', 'Free some space and try again.'],
  gone: [
    'This project has been moved, deleted or replaced since it was opened, so nothing can be saved in it.',
    'Open it again, or open a backup of it.',
  ],
  claimed: ['This project is open in another Headroom window. It has not been changed.', 'Use that window or close it, or work on a copy.'],
  busy: ['Another program is writing to this project.', 'Wait until it has finished, and try again.'],
  changed: ['This project was changed in another window, so your last edit was not saved.', 'Make the edit again in its newest version.'],
  split: [
    'The disk is full, so your last change is only in the file beside this one whose name ends in -wal.',
    'Keep both, free some space, and open the project once more.',
  ],
} as const;

export type Trouble = keyof typeof TROUBLES;

const CAUSES: readonly (readonly [RegExp, Trouble])[] = [
  [/^SQLITE_(CORRUPT|NOTADB)|^Z_(DATA|BUF)_ERROR/, 'damaged'],
  [/^SQLITE_(READONLY|CANTOPEN|PERM)|^EROFS/, 'readOnly'],
  [/^SQLITE_(FULL|IOERR)|^E(NOSPC|DQUOT|FBIG)/, 'full'],
  [/^SQLITE_(BUSY|LOCKED|PROTOCOL)/, 'busy'],
];

export function refuseFile(path: string, trouble: Trouble): never {
  const [problem, remedy] = TROUBLES[trouble];
  return refuse(path, problem, remedy);
}

export const codeOf = (error: unknown): string => String((error as { code?: unknown }).code);

export const troubleOf = (error: unknown): Trouble | undefined => CAUSES.find(([codes]) => codes.test(codeOf(error)))?.[1];

/** Runs work on a project file, and puts what SQLite or the disk objects to into the planner's words. */
export function onProject<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const trouble = troubleOf(error);
    if (trouble) refuseFile(path, trouble);
    throw error;
  }
}
