/** As a planner gives them, on a screen or the command line. */
export interface StressOptions {
  readonly method?: string;
}

/** As the solver takes them. */
export type StressQuestion = StressOptions;

/** What the question adds to an answer. */
export interface Stress {
  readonly method: string;
}
