import { z } from 'zod';
import { networkOf } from '../../../model/roads/network.ts';
import type { RoadOptions, RoadsQuestion } from '../../../model/roads/types.ts';
import type { RequestForm } from './request.ts';

const factor = z.number().min(1);

export const ROADS_REQUEST: RequestForm<RoadOptions, RoadsQuestion> = {
  input: z.object({
    from: z.string().optional(),
    lateFactor: factor.optional(),
    factors: z.array(z.object({ site: z.string(), factor })).optional(),
  }),
  toRequest: (options, { project }) => networkOf(project, options),
};
