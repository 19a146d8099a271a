/** As a planner gives them, on a screen or the command line. */
export interface PriorityOptions {
  readonly method?: string;
}

/** As the solver takes them. */
export type PrioritiesQuestion = PriorityOptions;

/** What the question adds to an answer. */
export interface Priorities {
  readonly method: string;
}
