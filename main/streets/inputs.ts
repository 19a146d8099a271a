import { z } from 'zod';
import { TRAVEL_MODES } from '../../model/project.ts';

const nothing = z.strictObject({});
const count = z.int().nonnegative();
const position = z.object({ lat: z.number().min(-90).max(90), lon: z.number().min(-360).max(360) });
const side = z.number().positive().max(16_384);
const place = position.extend({ lon: z.number().min(-180).max(180), label: z.string().max(500).optional() });

export const STREET_INPUTS = {
  streetReport: nothing,
  uploadStreetFile: z.object({
    kind: z.enum(['map', 'postcodes']),
    name: z.string().max(500),
    size: count,
    offset: count,
    base64: z.string(),
  }),
  updateStreets: z.object({
    useUpload: z.boolean().optional(),
    choices: z.array(z.object({ site: z.string(), place: place.optional() })).optional(),
  }),
  streetProgress: nothing,
  stopStreets: nothing,
  removeStreets: nothing,
  exportStreets: nothing,
  drawStreets: z.object({ zoom: z.number().min(0).max(22), left: z.number(), top: z.number(), width: side, height: side }),
  streetLines: z.object({ by: z.enum(TRAVEL_MODES), stops: z.array(position).max(5000) }),
};
