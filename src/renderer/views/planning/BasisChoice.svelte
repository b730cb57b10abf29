<script lang="ts">
  import type { Basis } from '../../../solver/sizing/design';
  import Segmented from '../../ui/Segmented.svelte';

  const { value = 'guaranteed', onchange }: { value?: Basis; onchange: (basis: Basis) => void } = $props();
  const meanings = {
    guaranteed: 'A proved lower bound must reach the target.',
    expected: 'The estimate must reach the target. It asks for less capacity, with no proof.',
  };
</script>

<Segmented
  label="Throughput that must reach the target"
  {value}
  {onchange}
  choices={[
    { value: 'guaranteed', label: 'Guaranteed' },
    { value: 'expected', label: 'Expected' },
  ]}
/>
<p class="faint small">{meanings[value]}</p>
