export type ReportRow = Readonly<Record<string, string | number>>;

export interface Bench {
  /** The folder of public data sets. */
  readonly data: string;
  /** The folder of whole projects. */
  readonly projects: string;
  /** Whether a case of this name was asked for. */
  readonly wants: (name: string) => boolean;
  /** Seconds for each case, in place of its target's. */
  readonly timeLimit?: number;
  readonly seed: number;
  /** A peer's command, to run beside each case. */
  readonly baseline?: string;
  /** A folder in which to save projects and answers. */
  readonly keep?: string;
}

/** Yields a row per case, each with its baseline from the same run. */
export type Suite = (bench: Bench) => AsyncGenerator<ReportRow> | Generator<ReportRow>;

export const figure = (value: number | null | undefined, digits = 2): string =>
  value === null || value === undefined || !Number.isFinite(value) ? '–' : value.toFixed(digits);
export const met = (holds: boolean): string => (holds ? 'met' : 'MISSED');

export function timed<Result>(work: () => Result): { result: Result; seconds: number } {
  const began = performance.now();
  const result = work();
  return { result, seconds: (performance.now() - began) / 1000 };
}
