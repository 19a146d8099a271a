/** The part of the api that asks about priorities. Types only. */
export interface PriorityApi {
  forgetPriorities(input: Record<string, never>): void;
}
