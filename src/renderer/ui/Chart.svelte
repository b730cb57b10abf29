<script lang="ts">
  import { Chart } from 'chart.js';
  import { onDestroy } from 'svelte';
  import { chartConfiguration } from '../../present/chart/configuration';
  import type { ChartSpec } from '../../present/chart/spec';
  import { theme } from '../state/theme.svelte';

  /** Fills its parent's height, unless it is given one. */
  const { spec, height }: { spec: ChartSpec; height?: number } = $props();
  let canvas: HTMLCanvasElement;
  let chart: Chart | undefined;

  $effect(() => {
    const configuration = chartConfiguration(spec, { palette: theme.palette, fontFamily: theme.fontFamily });
    chart?.destroy();
    chart = new Chart(canvas, configuration);
  });
  onDestroy(() => chart?.destroy());
</script>

<div
  class="chart"
  style:flex={height ? `0 0 ${height}px` : '1'}
  style:height={height && `${height}px`}
  role="img"
  aria-label={spec.title}
>
  <div><canvas bind:this={canvas}></canvas></div>
</div>

<style>
  .chart {
    position: relative;
    min-width: 0;
    min-height: 140px;
  }
  .chart > div {
    position: absolute;
    inset: 0;
  }
</style>
