/** As a planner gives them, on a screen or the command line. */
export interface RiskOptions {
  readonly method?: string;
}

/** As the solver takes them. */
export type RiskQuestion = RiskOptions;

/** What the question adds to an answer. */
export interface Risk {
  readonly method: string;
}
