<script lang="ts">
  import type { Scenario } from '../../../model/scenario';
  import { failureKinds, type FailureKind } from '../../../model/policy';
  import { riskGroupsOf } from '../../../solver/failures/single-failures';
  import Checkbox from '../../ui/Checkbox.svelte';

  interface Props {
    scenario: Scenario;
    kinds: readonly FailureKind[];
    /** Those that the policy asks for, where they cannot be unticked. */
    required?: readonly FailureKind[];
    onchange: (kinds: FailureKind[]) => void;
  }
  const { scenario, kinds, required = [], onchange }: Props = $props();
  const labels = { link: 'Any one link', node: 'Any one node', group: 'Any one risk group' };
  const hasGroups = $derived(riskGroupsOf(scenario).length > 0);
</script>

{#each failureKinds as kind (kind)}
  {@const isMoot = kind === 'group' && !hasGroups && !kinds.includes(kind)}
  <Checkbox
    label={labels[kind]}
    checked={kinds.includes(kind)}
    disabled={isMoot || required.includes(kind)}
    hint={isMoot
      ? 'No link is in a risk group. Give links that share a duct the same one, in the Network view.'
      : required.includes(kind)
        ? 'The policy asks for this'
        : undefined}
    onchange={(checked) => onchange(failureKinds.filter((each) => (each === kind ? checked : kinds.includes(each))))}
  />
{/each}
