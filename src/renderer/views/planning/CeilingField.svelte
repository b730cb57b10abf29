<script lang="ts">
  import QuantityField from '../../ui/QuantityField.svelte';

  const props: { hint: string; value: number | undefined; onchange: (share: number | undefined) => void } = $props();
</script>

<QuantityField label="Ceiling" dimension="percent" placeholder="none" optional max={1} {...props} />
