import type { z } from 'zod';
import { nonNegative, quantity, record } from './rules';

/** A user's visit: a geometric number of flows with this mean, and a mean pause between them. */
export interface Session {
  flows: number;
  thinkTime: number;
}

export const sessionSchema: z.ZodType<Session, unknown> = record({
  flows: quantity('number', (flows) => flows < 1 && 'must be at least 1'),
  thinkTime: nonNegative('time'),
});
