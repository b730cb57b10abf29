<script lang="ts">
  import { basisWords } from '../../../analyses/policy/words';
  import { bases, type Basis } from '../../../model/policy';
  import Segmented from '../../ui/Segmented.svelte';

  const { value = 'guaranteed', onchange }: { value?: Basis; onchange: (basis: Basis) => void } = $props();
</script>

<Segmented
  label="Throughput that must reach the target"
  {value}
  {onchange}
  choices={bases.map((basis) => ({ value: basis, label: basisWords[basis].label }))}
/>
<p class="faint small">{basisWords[value].meaning}</p>
