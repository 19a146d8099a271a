/** SQLite's locks and log hold only on this computer's own disk, and not where files are synced or served. */
import { realpathSync, statfsSync } from 'node:fs';

const SYNCED_FOLDER =
  /[\\/](OneDrive(?: ?- ?[^\\/]+)?|Dropbox(?: \([^\\/]+\))?|Google Drive|My Drive|Shared drives|iCloud ?Drive|Mobile Documents|CloudStorage|Nextcloud|ownCloud)(?:[\\/]|$)/i;
/** Windows names a share, and resolves a mapped drive, as \\server\folder. GNOME mounts one under gvfs. */
const NETWORK_PATH = /^\\\\(?:\?\\UNC\\|(?![?.]\\))|\/gvfs\//;
/** What Linux's statfs calls NFS, SMB, CIFS and SMB2. */
const NETWORK_FILE_SYSTEMS: readonly number[] = [0x6969, 0x517b, 0xff534d42, 0xfe534d42];

function located(path: string): { real: string; served: boolean } {
  try {
    return {
      real: realpathSync.native(path),
      served: process.platform === 'linux' && NETWORK_FILE_SYSTEMS.includes(statfsSync(path).type),
    };
  } catch {
    return { real: path, served: false };
  }
}

/** What to tell a planner whose project lies in such a place. */
export function sharedPlaceWarning(path: string): string | undefined {
  const { real, served } = located(path);
  const where = served || NETWORK_PATH.test(real) ? 'on a network drive' : SYNCED_FOLDER.test(real) && 'in a folder that is synced';
  if (!where) return undefined;
  return `This project is ${where}, where it can be damaged while it is open. Never open it on two computers at once, and if you can, move it to a folder on this computer alone.`;
}
