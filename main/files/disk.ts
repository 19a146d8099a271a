import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { refuse } from '../../model/faults.ts';

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const TROUBLES: Readonly<Record<string, readonly [problem: string, remedy: string] | undefined>> = {
  ENOENT: ['There is no such file or folder.', 'Check the name and where it is.'],
  ENOTDIR: ['Part of this path is a file, not a folder.', 'Check the name and where it is.'],
  EEXIST: ['Part of this path is a file, not a folder.', 'Choose another name.'],
  EISDIR: ['This is a folder, where a file is needed.', 'Name a file.'],
  EACCES: ['You may not use this file or folder.', 'Choose another, or change its permissions.'],
  EPERM: ['This file is locked or protected.', 'Close it in other programs, or choose another.'],
  EBUSY: ['Another program has this file open.', 'Close it there and try again.'],
  EROFS: ['This disk is read-only.', 'Choose another place.'],
  ENOSPC: ['The disk is full.', 'Free some space and try again.'],
};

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
  return { name: basename(path), bytes: onDisk(path, () => readFileSync(path)) };
}

/** Replaces the file whole or not at all. */
export function writeBytes(path: string, bytes: Uint8Array): void {
  const draft = `${path}.${process.pid}.part`;
  onDisk(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(draft, bytes, { flush: true });
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

/** A name that any system takes as a file name. */
export function safeFileName(name: string): string {
  return name.replace(/[\\/:*?"<>|\p{Cc}]/gu, ' ').replace(/\s+/g, ' ').replace(/^[. ]+|[. ]+$/g, '').slice(0, 100) || 'Untitled';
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
