<script lang="ts">
  import { formatRate } from '../../present/format';

  interface Props {
    /** The range from guaranteed to best, the figure inside it, and the target if there is one. */
    low: number;
    high: number;
    mark: number;
    target?: number | null;
  }

  const { low, high, mark, target }: Props = $props();
  const end = $derived(Math.max(high, target ?? 0) || 1);
  const at = (value: number): string => `${Math.min(100, (100 * value) / end)}%`;
  const label = $derived(
    `${formatRate(mark)}, in a range from ${formatRate(low)} to ${formatRate(high)}${target ? `; target ${formatRate(target)}` : ''}`,
  );
</script>

<span class="bar" role="img" aria-label={label} title={label}>
  <span class="range" style:left={at(low)} style:width={at(high - low)}></span>
  {#if target}<span class="target" style:left={at(target)}></span>{/if}
  <span class="mark" style:left={at(mark)}></span>
</span>

<style>
  .bar {
    position: relative;
    display: block;
    flex: 1;
    height: 14px;
    margin: 0 4px;
    background: linear-gradient(var(--line-strong) 0 0) center / 100% 1px no-repeat;
  }
  .bar > span {
    position: absolute;
    top: 50%;
    translate: -50% -50%;
  }
  .bar > .range {
    height: 6px;
    border-radius: 3px;
    background: color-mix(in srgb, var(--accent) 35%, var(--surface));
    translate: 0 -50%;
  }
  .target {
    width: 2px;
    height: 13px;
    background: var(--ink);
  }
  .mark {
    width: 8px;
    height: 8px;
    border-radius: 50%;
    background: var(--accent);
  }
</style>
