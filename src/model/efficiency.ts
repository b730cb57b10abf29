import { z } from 'zod';
import { nonNegative, quantity } from './rules';
import { validate } from './validate';

/** The share of a link's capacity that carries data: a constant, or points of [flows present, share]. */
export type Efficiency = number | [flows: number, share: number][];

const share = quantity('number', (value) => (value <= 0 || value > 1) && 'must be above 0 and at most 1');

const curve = z
  .array(z.tuple([nonNegative('number'), share]))
  .min(1, 'needs at least one point')
  .refine((points) => points.every(([flows], index) => index === 0 || flows > points[index - 1][0]), {
    message: 'must list its points by rising number of flows',
  });

export const efficiencySchema: z.ZodType<Efficiency, unknown> = z.unknown().transform((given, context) => {
  try {
    return Array.isArray(given) ? validate(curve, given) : validate(share, given);
  } catch (error) {
    context.issues.push({ code: 'custom', message: (error as Error).message, input: given });
    return z.NEVER;
  }
});

/** The share delivered with `flows` present: linear between points, flat outside them. */
export function efficiencyAt(efficiency: Efficiency | undefined, flows: number): number {
  if (typeof efficiency !== 'object') return efficiency ?? 1;
  const next = efficiency.findIndex(([at]) => at >= flows);
  if (next === 0) return efficiency[0][1];
  if (next < 0) return efficiency[efficiency.length - 1][1];
  const [left, leftShare] = efficiency[next - 1];
  const [right, rightShare] = efficiency[next];
  return leftShare + ((rightShare - leftShare) * (flows - left)) / (right - left);
}

/** The least and the most share over every whole number of flows from one up. */
export function efficiencyRange(efficiency: Efficiency | undefined): { lowest: number; highest: number } {
  if (typeof efficiency !== 'object') return { lowest: efficiency ?? 1, highest: efficiency ?? 1 };
  const shares = efficiency
    .flatMap(([flows]) => [Math.floor(flows), Math.ceil(flows)])
    .map((flows) => efficiencyAt(efficiency, Math.max(1, flows)));
  return { lowest: shares.reduce((a, b) => Math.min(a, b)), highest: shares.reduce((a, b) => Math.max(a, b)) };
}
