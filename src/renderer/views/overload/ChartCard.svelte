<script lang="ts">
  import type { ChartSpec } from '../../../present/chart/spec';
  import Card from '../../ui/Card.svelte';
  import Chart from '../../ui/Chart.svelte';

  /** Leaves no empty card where there is nothing to draw. */
  const { spec, detail }: { spec: ChartSpec | undefined; detail?: string } = $props();
</script>

{#if spec}<Card title={spec.title} {detail} height={280}><Chart {spec} /></Card>{/if}
