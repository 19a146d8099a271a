import { leadOn, SCORE_NAMES, type ScoreName, type Scores, SCORES } from '../../../model/priorities/scores.ts';
import type { Choice } from '../../../model/priorities/types.ts';
import type { Vector } from '../../methods/elicitation/knowledge.ts';

export const FULL_POINTS = 100;

/** Turns scores into points: 100 for the best of the plans on a score, and 0 for the worst. */
export class Scale {
  /** The scores on which anything differs; or else just one. */
  readonly names: readonly ScoreName[];
  private readonly spans: Vector;
  private readonly tops: Vector;

  /** Earlier answers may be about plans that differed by more, and widen the scale. */
  constructor(plans: readonly Scores[], choices: readonly Choice[] = []) {
    const merits = (name: ScoreName): number[] => plans.map((scores) => SCORES[name].sense * scores[name]);
    const spanOf = (name: ScoreName): number =>
      Math.max(Math.max(...merits(name)) - Math.min(...merits(name)), ...choices.map(({ a, b }) => Math.abs(leadOn(name, a, b))));
    const varying = SCORE_NAMES.filter((name) => spanOf(name) > 0);
    this.names = varying.length > 0 ? varying : ['value'];
    this.spans = this.names.map((name) => Math.max(spanOf(name), SCORES[name].leastSpan) || 1);
    this.tops = this.names.map((name) => Math.max(...merits(name)));
  }

  points(scores: Scores): Vector {
    return this.names.map((name, at) => FULL_POINTS * (1 - (this.tops[at] - SCORES[name].sense * scores[name]) / this.spans[at]));
  }
}
