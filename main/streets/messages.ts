import type { Fault } from '../../model/faults.ts';
import type { Drawing, LegLine, Round, StreetProgress, Viewport } from '../../model/streets/types.ts';
import type { Update } from '../../streets/update.ts';

/** A file on disk, under the name that the planner knows it by. */
export interface NamedPath {
  readonly name: string;
  readonly path: string;
}

export interface UpdateRequest extends Pick<Update, 'sites' | 'modes' | 'record' | 'choices'> {
  readonly mapFile?: NamedPath;
  readonly postcodeFile?: NamedPath;
}

/** What the thread can be asked. Records and maps come back packed, as a project keeps them. */
export interface StreetWork {
  load(map: Uint8Array): void;
  update(request: UpdateRequest): { record: Uint8Array<ArrayBuffer>; map?: Uint8Array<ArrayBuffer> };
  draw(viewport: Viewport): Drawing;
  lines(round: Round): LegLine[];
}

export interface StreetRequest {
  readonly task: keyof StreetWork;
  readonly input: unknown;
}

export type StreetReply = { readonly progress: StreetProgress } | { readonly output: unknown } | { readonly faults: readonly Fault[] };
