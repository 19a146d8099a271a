import {
  chmodSync,
  closeSync,
  copyFileSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { refuse } from '../../model/faults.ts';
import { expectFileSize } from '../../model/limits.ts';

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const FULL = ['The disk is full, so nothing was written.', 'Free some space and try again.'] as const;
const TROUBLES: Readonly<Record<string, readonly [problem: string, remedy: string] | undefined>> = {
  ENOENT: ['There is no such file or folder.', 'Check the name and where it is.'],
  ENOTDIR: ['Part of this path is a file, not a folder.', 'Check the name and where it is.'],
  EEXIST: ['Part of this path is a file, not a folder.', 'Choose another name.'],
  EISDIR: ['This is a folder, where a file is needed.', 'Name a file.'],
  EACCES: ['You may not use this file or folder.', 'Choose another, or change its permissions.'],
  EPERM: ['This file is locked or protected.', 'Close it in other programs, or choose another.'],
  EBUSY: ['Another program has this file open.', 'Close it there and try again.'],
  EROFS: ['This disk is read-only.', 'Choose another place.'],
  ENAMETOOLONG: ['This name is too long.', 'Choose a shorter one.'],
  EIO: ['The disk cannot be read or written.', 'Check that it is still connected, or choose another place.'],
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: FULL,
};
/** Windows keeps these names for devices, whatever ending follows. */
const WINDOWS_DEVICE = /^(con|prn|aux|nul|(?:com|lpt)[\d¹²³])(?= *(?:\.|$))/i;
const WRITE_PERMISSIONS = 0o222,
  PERMISSIONS = 0o777;

/** Runs work on a path, and puts the usual file troubles into the planner's words. */
export function onDisk<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const trouble = TROUBLES[(error as NodeJS.ErrnoException).code ?? ''];
    if (trouble) refuse(path, ...trouble);
    throw error;
  }
}

export function readBytes(path: string): NamedBytes {
  const name = basename(path);
  return onDisk(path, () => {
    expectFileSize(name, statSync(path).size);
    return { name, bytes: readFileSync(path) };
  });
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/** Removes the drafts that processes left behind when they were killed. */
function sweepDrafts(folder: string): void {
  for (const name of readdirSync(folder)) {
    const pid = /\.headroom-(\d{1,9})\.part$/.exec(name)?.[1];
    if (pid !== undefined && !isRunning(Number(pid))) rmSync(join(folder, name), { force: true });
  }
}

/** A new name survives a power cut only once its folder is flushed. */
function flushFolder(folder: string): void {
  const handle = openSync(folder, 'r');
  try {
    fsyncSync(handle);
  } finally {
    closeSync(handle);
  }
}

function tidy(folder: string): void {
  try {
    sweepDrafts(folder);
    flushFolder(folder);
  } catch {
    // The files are written by now, and Windows and some network drives cannot flush a folder.
  }
}

export interface FileToWrite {
  readonly path: string;
  readonly bytes: Uint8Array;
  /** A file whose permissions it takes, if it replaces none. */
  readonly like?: string;
}

/** Whether two paths lead to one file or folder, through links of either kind. */
export function isSameFile(a: string, b: string): boolean {
  if (!existsSync(a) || !existsSync(b)) return false;
  const [first, second] = [a, b].map((path) => statSync(path, { bigint: true }));
  // Some network drives number every file 0.
  return first.ino === 0n ? realpathSync.native(a) === realpathSync.native(b) : first.ino === second.ino && first.dev === second.dev;
}

/** Windows refuses to make the root of a drive, although it is there. */
export function makeFolder(folder: string): void {
  if (!existsSync(folder)) mkdirSync(folder, { recursive: true });
}

interface Draft {
  readonly path: string;
  readonly draft: string;
  readonly target: string;
}

const draftName = (path: string): string => `${path}.headroom-${process.pid}.part`;

/** Windows cannot replace a file that Excel has open. Those that were replaced before it are then put back. */
function putInPlace(drafts: readonly Draft[]): void {
  const former = (target: string): string => draftName(`${target}.old`);
  const replaced: string[] = [];
  try {
    for (const { path, target } of drafts.slice(0, -1)) if (existsSync(target)) onDisk(path, () => copyFileSync(target, former(target)));
    for (const { path, draft, target } of drafts) {
      onDisk(path, () => renameSync(draft, target));
      replaced.push(target);
    }
  } catch (error) {
    for (const target of replaced) {
      if (existsSync(former(target))) renameSync(former(target), target);
      else rmSync(target);
    }
    throw error;
  } finally {
    for (const { target } of drafts) if (existsSync(former(target))) rmSync(former(target));
  }
}

/** Replaces all of the files, each of them whole, or none. */
export function writeFiles(files: readonly FileToWrite[]): void {
  const drafts: Draft[] = [];
  try {
    for (const { path, bytes, like = path } of files) {
      onDisk(path, () => {
        makeFolder(dirname(path));
        const old = statSync(path, { throwIfNoEntry: false });
        if (old && !old.isFile()) refuse(path, 'This is not a file, where a file is needed.', 'Name a file.');
        if (old && (old.mode & WRITE_PERMISSIONS) === 0) {
          refuse(path, 'This file is read-only, so it was not replaced.', 'Choose another name, or allow changes to it.');
        }
        const target = old ? realpathSync(path) : path;
        const draft = draftName(target);
        drafts.push({ path, draft, target });
        const mode = existsSync(like) ? (statSync(like).mode & PERMISSIONS) | 0o200 : undefined;
        writeFileSync(draft, bytes, { flush: true, mode });
        // The mode of a new file is narrowed by the process's mask.
        if (mode !== undefined && (statSync(draft).mode & PERMISSIONS) !== mode) chmodSync(draft, mode);
      });
    }
    putInPlace(drafts);
  } finally {
    for (const { draft } of drafts) if (existsSync(draft)) rmSync(draft);
  }
  new Set(drafts.map(({ target }) => dirname(target))).forEach(tidy);
}

export function writeBytes(path: string, bytes: Uint8Array): void {
  writeFiles([{ path, bytes }]);
}

/** A name that any system takes as a file name. */
export function safeFileName(name: string): string {
  return (
    name
      .replace(/[\\/:*?"<>|\p{Cc}]/gu, ' ')
      .replace(/\s+/g, ' ')
      .slice(0, 100)
      .replace(/^[. ]+|[. ]+$/g, '')
      .replace(WINDOWS_DEVICE, '$1_') || 'Untitled'
  );
}

/** Numbers the names that differ only in case, or not at all, as neither sheets nor files may. */
export function distinctNames(names: readonly string[], longest = Infinity): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let free = name;
    for (let copy = 2; taken.has(free.toLowerCase()); copy++) free = `${name.slice(0, longest - ` ${copy}`.length)} ${copy}`;
    taken.add(free.toLowerCase());
    return free;
  });
}
