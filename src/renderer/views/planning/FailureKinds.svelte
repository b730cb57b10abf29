<script lang="ts">
  import type { Scenario } from '../../../model/scenario';
  import { failureKinds, riskGroupsOf, type FailureKind } from '../../../solver/failures/single-failures';
  import Checkbox from '../../ui/Checkbox.svelte';

  interface Props {
    scenario: Scenario;
    kinds: readonly FailureKind[];
    onchange: (kinds: FailureKind[]) => void;
  }
  const { scenario, kinds, onchange }: Props = $props();
  const labels = { link: 'Any one link', node: 'Any one node', group: 'Any one risk group' };
  const hasGroups = $derived(riskGroupsOf(scenario).length > 0);
</script>

{#each failureKinds as kind (kind)}
  {@const isMoot = kind === 'group' && !hasGroups && !kinds.includes(kind)}
  <Checkbox
    label={labels[kind]}
    checked={kinds.includes(kind)}
    disabled={isMoot}
    hint={isMoot
      ? 'No link is in a risk group. Give links that share a duct the same one, in the Network view.'
      : undefined}
    onchange={(checked) => onchange(failureKinds.filter((each) => (each === kind ? checked : kinds.includes(each))))}
  />
{/each}
