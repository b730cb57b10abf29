import { changed } from '../fields/field';
import type { Policy } from '../policy';
import { policySchema } from '../policy-schema';
import type { Scenario } from '../scenario';
import { validate } from '../validate';

/** The scenario with these fields of its policy set, or cleared where they are undefined. An empty policy is dropped. */
export function withPolicy(scenario: Scenario, changes: Policy): Scenario {
  const policy = validate(policySchema, changed(scenario.policy ?? {}, changes));
  return changed(scenario, { policy: Object.keys(policy).length > 0 ? policy : undefined });
}

export function withProfileGrowth(scenario: Scenario, id: string, growth: number | undefined): Scenario {
  const isChanged = (profile: Scenario['profiles'][number]): boolean => profile.id === id && profile.growth !== growth;
  const profiles = scenario.profiles.map((profile) => (isChanged(profile) ? changed(profile, { growth }) : profile));
  return { ...scenario, profiles };
}
