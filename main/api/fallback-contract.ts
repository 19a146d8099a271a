/** The part of the api that asks about fallback plans. Types only. */
import type { Occasion, TodayOptions } from '../../model/fallbacks/types.ts';

export interface FallbackApi {
  /** How each plan of a kept answer fares on a day like this. Nothing is stored. */
  whichPlan(input: { id: number; today: TodayOptions }): Occasion;
}
