<script lang="ts">
  import { policyWords } from '../../../analyses/fairness/words';
  import { isStudy } from '../../../model/content';
  import type { SharingComparison } from '../../../solver/sharing/compare-sharing';
  import { hasTargets, searchesWeights } from '../../../solver/sharing/options';
  import {
    otherWay,
    sameWay,
    sharingsFor,
    wayOf,
    weightedSharing,
    weightRange,
    withWay,
    type WayOfSharing,
  } from '../../../solver/sharing/ways';
  import type { OpenDocument } from '../../state/document.svelte';
  import { attempt } from '../../state/notices.svelte';
  import Button from '../../ui/Button.svelte';
  import Checkbox from '../../ui/Checkbox.svelte';
  import PanelSection from '../../ui/PanelSection.svelte';
  import QuantityField from '../../ui/QuantityField.svelte';
  import Select from '../../ui/Select.svelte';
  import { sharingOptionsOf, type SharingForm } from './sharing-form';

  interface Props {
    doc: OpenDocument;
    form: SharingForm;
    /** Only while it is current. */
    result: SharingComparison | null;
  }

  let { doc, form = $bindable(), result }: Props = $props();
  const content = $derived(doc.content);
  const options = $derived(sharingOptionsOf(content, form));
  const searches = $derived(searchesWeights(content, options));
  const asked = $derived(
    otherWay(content, options.sharing ?? (searches ? weightedSharing(content) : undefined), options.weights),
  );
  const shown = $derived(searches && result ? result.other : asked);
  const kept = $derived(withWay(content, shown));
  const canKeep = $derived(!sameWay(wayOf(kept), wayOf(content)) && (!searches || result));

  function setWeight(id: string, weight: number): void {
    const weights = shown.weights.map((known) => (known.id === id ? { id, weight } : known));
    if (form.sharing === 'fair') form.sharing = undefined;
    form.weights = weights;
  }

  function setSearch(isOn: boolean): void {
    const { weights } = shown;
    if (form.sharing === 'fair') form.sharing = undefined;
    form.weights = isOn ? undefined : weights;
  }

  function keep(): void {
    doc.edit('change the sharing', kept);
    form.sharing = undefined;
    form.weights = undefined;
  }
</script>

<PanelSection title="Compare today with">
  <Select
    label="Sharing"
    layout="above"
    choices={sharingsFor(content).map((value) => ({ value, ...policyWords[value] }))}
    help={policyWords[shown.sharing].hint}
    value={shown.sharing}
    onchange={(sharing: WayOfSharing) => (form.sharing = sharing)}
  />
</PanelSection>

<PanelSection title="Weights">
  {#if isStudy(content) && hasTargets(content)}
    <Checkbox label="Find those that meet the targets" checked={searches} onchange={setSearch} />
  {/if}
  {#each shown.weights as { id, weight } (id)}
    <QuantityField
      label={id}
      hint="The weight of {id}"
      dimension="number"
      min={weightRange[0]}
      max={weightRange[1]}
      value={shown.sharing === 'fair' ? 1 : weight}
      onchange={(typed) => setWeight(id, typed)}
    />
  {:else}
    <p class="faint small">Weights belong to profiles. Give the demands profiles to try some.</p>
  {/each}
  {#if isStudy(content) && !hasTargets(content)}
    <p class="faint small">Give classes a target in the table below, and the weights that meet it are found.</p>
  {/if}
  {#if canKeep}
    <Button
      label={isStudy(content) ? 'Use in the study' : 'Use these weights'}
      title="Makes this today’s sharing. It can be undone."
      onclick={() => attempt(keep)}
    />
  {/if}
</PanelSection>
