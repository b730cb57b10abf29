<script lang="ts">
  import { meanSize } from '../../../model/size';
  import { formatCount, formatDuration, formatPercent, formatSize } from '../../../present/format';
  import { fluidModelCovers } from '../../../solver/overload/fluid-model';
  import { withStory } from '../../../solver/overload/stories';
  import type { StudyDocument } from '../../state/document.svelte';
  import { attempt } from '../../state/notices.svelte';
  import Button from '../../ui/Button.svelte';
  import Checkbox from '../../ui/Checkbox.svelte';
  import PanelSection from '../../ui/PanelSection.svelte';
  import QuantityField from '../../ui/QuantityField.svelte';
  import Select from '../../ui/Select.svelte';
  import Slider from '../../ui/Slider.svelte';
  import { defaultStart, knownClass, storyChoices, storyOf, type OverloadForm } from './form';
  import ScaleSlider from './ScaleSlider.svelte';

  let { doc, form = $bindable() }: { doc: StudyDocument; form: OverloadForm } = $props();
  const study = $derived(doc.content);
  const classChoices = $derived(study.classes.map(({ id }) => ({ value: id, label: id })));
  const flowClass = $derived(knownClass(study, form.flowClass));

  function tidyTime(seconds: number): number {
    const unit = seconds < 120 ? 1 : seconds < 7200 ? 60 : 3600;
    return unit * Number((seconds / unit).toPrecision(2));
  }

  function keepStory(): void {
    doc.edit('keep the story', withStory(study, storyOf(study, form)));
    form.story = 'own';
  }
</script>

<PanelSection title="What happens">
  <Select label="Story" choices={storyChoices} bind:value={form.story} />
  {#if form.story === 'outage' || form.story === 'retries'}
    <QuantityField label="Outage" dimension="time" bind:value={form.outage} />
    <ScaleSlider
      label="Shorter or longer"
      min={1}
      max={86_400}
      text={formatDuration}
      round={tidyTime}
      bind:value={form.outage}
    />
  {:else if form.story === 'crowd'}
    <Select
      label="Crowd of"
      choices={classChoices}
      value={knownClass(study, form.crowdClass)}
      onchange={(id) => (form.crowdClass = id)}
    />
    <QuantityField label="Flows at once" dimension="number" bind:value={form.crowd} />
    <ScaleSlider label="Fewer or more" min={10} max={1e8} text={formatCount} bind:value={form.crowd} />
  {/if}
  {#if form.story === 'retries'}
    <Slider label="Sent again" min={0} max={0.9} step={0.01} text={formatPercent} bind:value={form.retries} />
  {/if}
  {#if form.story !== 'own'}
    <Button
      label="Keep in the study"
      title="Writes the story into the classes' backlog and follow-ups"
      onclick={() => attempt(keepStory)}
    />
  {/if}
</PanelSection>

<PanelSection title="Time one transfer">
  <Select label="Class" choices={classChoices} value={flowClass} onchange={(id) => (form.flowClass = id)} />
  <QuantityField
    label="Size"
    dimension="size"
    optional
    placeholder={formatSize(meanSize(study.classes.find(({ id }) => id === flowClass)?.size))}
    bind:value={form.size}
  />
  <QuantityField
    label="Starts at"
    dimension="time"
    min={0}
    optional
    placeholder={formatDuration(defaultStart(study, form))}
    bind:value={form.start}
  />
</PanelSection>

<PanelSection title="Charts">
  <QuantityField label="Until" dimension="time" optional placeholder="Automatic" bind:value={form.until} />
  {#if fluidModelCovers(study)}<Checkbox label="Lay a simulated run over them" bind:checked={form.simulate} />{/if}
  {#if form.simulate || !fluidModelCovers(study)}<Button label="Simulate again" onclick={() => form.seed++} />{/if}
</PanelSection>
