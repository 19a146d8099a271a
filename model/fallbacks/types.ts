/** As a planner gives them, on a screen or the command line. */
export interface FallbackOptions {
  readonly method?: string;
}

/** As the solver takes them. */
export type FallbacksQuestion = FallbackOptions;

/** What the question adds to an answer. */
export interface Fallbacks {
  readonly method: string;
}

export const FALLBACK_METHODS = ['columns', 'blocks', 'splits', 'rows', 'listing', 'pool', 'tree', 'sequential', 'alternating', 'benders'] as const;
export type FallbackMethod = (typeof FALLBACK_METHODS)[number];
