import { idsOf, uniqueName } from '../../model/edits/unique-name';
import { changed } from '../../model/fields/field';
import { directionName, nodeNamer } from '../../model/node-names';
import { tidy } from '../../model/quantity';
import { flowCap, type Scenario } from '../../model/scenario';
import { STUDY_FORMAT, type Study, type StudyClass } from '../../model/study';
import type { LinkTraffic } from '../../solver/network/link-traffic';

/** One direction of a link as a study, with a class for each profile. Of a bundle it takes one member. */
export function studyOfLink(scenario: Scenario, linkId: string, traffic: LinkTraffic): Study {
  const { from, capacity, reverseCapacity, members = 1, efficiency } = scenario.links.find(({ id }) => id === linkId)!;
  const profileOf = new Map(scenario.demands.map(({ id, profile }) => [id, profile]));
  const loads = new Map<string | undefined, number>();
  for (const { id, load } of traffic.demands)
    loads.set(profileOf.get(id), (loads.get(profileOf.get(id)) ?? 0) + load / members);
  if (loads.size === 0) loads.set(undefined, 0);

  const classes = [...loads].map(([id, load]) => {
    const profile = scenario.profiles.find((known) => known.id === id);
    const cap = flowCap(profile);
    return changed<StudyClass>(
      { id: id ?? uniqueName('traffic', idsOf(scenario.profiles)), rate: tidy(load) },
      {
        accessRate: cap < Infinity ? cap : undefined,
        weight: profile?.weight,
        size: profile?.size,
        session: profile?.session,
      },
    );
  });
  const name = directionName(nodeNamer(scenario.nodes), traffic) + (members > 1 ? `, one of ${members} members` : '');
  const speed = traffic.from === from ? capacity : (reverseCapacity ?? capacity);
  return changed<Study>({ format: STUDY_FORMAT, name, capacity: speed, sharing: 'fair', classes }, { efficiency });
}
