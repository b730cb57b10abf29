<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { efficiencyPresets } from '../../../analyses/crowd/presets';
  import type { Efficiency } from '../../../model/efficiency';
  import { changed } from '../../../model/fields/field';
  import { InputError } from '../../../model/input-error';
  import type { StudyDocument } from '../../state/document.svelte';
  import { attempt } from '../../state/notices.svelte';
  import Button from '../../ui/Button.svelte';
  import PanelSection from '../../ui/PanelSection.svelte';
  import QuantityField from '../../ui/QuantityField.svelte';
  import Select from '../../ui/Select.svelte';

  type Point = [flows: number, share: number];

  const { doc }: { doc: StudyDocument } = $props();
  const efficiency = $derived(doc.content.efficiency);
  const points: Point[] = $derived(typeof efficiency === 'object' ? efficiency : [[1, efficiency ?? 1]]);
  const preset = $derived(efficiencyPresets.find((item) => String(item.efficiency) === String(efficiency)));
  const choices = $derived([
    { value: 'none', label: 'Full speed for any crowd' },
    ...efficiencyPresets.map(({ id, label }) => ({ value: id, label: `${label} (illustration)` })),
    ...(efficiency !== undefined && !preset ? [{ value: 'own', label: 'Your own curve' }] : []),
  ]);

  function set(next: Efficiency | undefined): void {
    doc.edit('change the efficiency', changed(doc.content, { efficiency: next }));
  }

  function setPoints(next: Point[]): void {
    if (new Set(next.map(([flows]) => flows)).size < next.length) throw new InputError('Another point has this crowd');
    set(next.length === 1 && next[0][0] === 1 ? next[0][1] : next.toSorted((a, b) => a[0] - b[0]));
  }

  function add(): void {
    const [flows, share] = points[points.length - 1];
    setPoints([...points, [Math.max(10, 2 * flows), share]]);
  }
</script>

<PanelSection title="Efficiency curve">
  <Select
    label="Start from"
    layout="above"
    {choices}
    value={preset?.id ?? (efficiency === undefined ? 'none' : 'own')}
    help={preset && `${preset.reason} This is an illustration, not a measurement: put in your own figures.`}
    onchange={(id) => set(efficiencyPresets.find((item) => item.id === id)?.efficiency)}
  />
  <div class="points">
    <span class="faint small">Flows</span>
    <span class="faint small">Delivered</span>
    <span></span>
    {#each points as [flows, share], at (at)}
      <QuantityField
        label="Flows at point {at + 1}"
        layout="hidden"
        dimension="number"
        min={0}
        value={flows}
        onchange={(value) => setPoints(points.with(at, [value, share]))}
      />
      <QuantityField
        label="Share delivered at point {at + 1}"
        layout="hidden"
        dimension="percent"
        max={1}
        value={share}
        onchange={(value) => setPoints(points.with(at, [flows, value]))}
      />
      <Button
        label="Remove point {at + 1}"
        icon={X}
        iconOnly
        disabled={points.length === 1}
        onclick={() => attempt(() => setPoints(points.toSpliced(at, 1)))}
      />
    {/each}
  </div>
  <Button label="Add point" icon={Plus} onclick={() => attempt(add)} />
  <p class="faint small">The share of the capacity that carries data: straight between points, and flat beyond them.</p>
</PanelSection>

<style>
  .points {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) auto;
    gap: var(--space-1) var(--space-2);
    align-items: start;
  }
</style>
