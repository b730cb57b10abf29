import { z } from 'zod';
import { efficiencySchema } from './efficiency';
import { anyNumber, between, identifier, nonNegative, positive, record, wholeNumber } from './fields';
import { modelLimits } from './limits';
import { checkReferences } from './references';
import { SCENARIO_FORMAT } from './scenario';
import type { Demand, Link, NetworkNode, Port, Profile, Scenario } from './scenario';
import { sessionSchema } from './session';
import { sizeSchema } from './size';
import { validate, validateItems } from './validate';

const together = <T>(first: keyof T & string, second: keyof T & string): [(item: T) => boolean, string] => [
  (item) => (item[first] === undefined) === (item[second] === undefined),
  `"${first}" and "${second}" must be given together`,
];

const node: z.ZodType<NetworkNode, unknown> = record({
  id: identifier,
  name: z.string().optional(),
  lon: between(-360, 360).optional(),
  lat: between(-90, 90).optional(),
  x: anyNumber.optional(),
  y: anyNumber.optional(),
})
  .refine(...together<NetworkNode>('lon', 'lat'))
  .refine(...together<NetworkNode>('x', 'y'));

const port: z.ZodType<Port, unknown> = record({
  capacity: positive('rate'),
  cost: nonNegative('number'),
  costPerKm: nonNegative('number').optional(),
  maxMembers: wholeNumber(1, modelLimits.members).optional(),
});

const link: z.ZodType<Link, unknown> = record({
  id: identifier,
  from: identifier,
  to: identifier,
  capacity: nonNegative('rate').default(0),
  members: wholeNumber(1, modelLimits.members).optional(),
  reverseCapacity: positive('rate').optional(),
  oneWay: z.boolean().optional(),
  metric: positive('number').optional(),
  lengthKm: nonNegative('number').optional(),
  riskGroups: z.array(identifier).optional(),
  efficiency: efficiencySchema.optional(),
  ports: z.array(port).optional(),
  unitCost: nonNegative('number').optional(),
  fixed: z.boolean().optional(),
});

const profile: z.ZodType<Profile, unknown> = record({
  id: identifier,
  accessRate: positive('rate').optional(),
  target: nonNegative('rate').optional(),
  weight: positive('number').optional(),
  size: sizeSchema.optional(),
  window: positive('size').optional(),
  rtt: positive('time').optional(),
  session: sessionSchema.optional(),
}).refine(...together<Profile>('window', 'rtt'));

const demand: z.ZodType<Demand, unknown> = record({
  id: identifier,
  from: identifier,
  to: identifier,
  rate: nonNegative('rate'),
  profile: identifier.optional(),
  path: z.array(identifier).min(1, 'needs at least one link').optional(),
});

export const scenarioItemSchemas = { nodes: node, links: link, profiles: profile, demands: demand, ports: port };

const list = z.custom<unknown[]>(Array.isArray, {
  error: ({ input }) => (input === undefined ? 'is missing' : 'must be a list'),
});

const outline = record({
  format: z.literal(SCENARIO_FORMAT),
  name: z.string().optional(),
  nodes: list,
  links: list,
  profiles: list.optional(),
  demands: list.optional(),
  ports: list.optional(),
});

/** The boundary for scenarios: anything that it returns is sound. */
export function parseScenario(value: unknown): Scenario {
  const { nodes, links, profiles = [], demands = [], ports = [], ...head } = validate(outline, value);
  const scenario: Scenario = {
    ...head,
    nodes: validateItems('nodes', node, nodes),
    links: validateItems('links', link, links),
    profiles: validateItems('profiles', profile, profiles),
    demands: validateItems('demands', demand, demands),
    ports: validateItems('ports', port, ports),
  };
  checkReferences(scenario);
  return scenario;
}
