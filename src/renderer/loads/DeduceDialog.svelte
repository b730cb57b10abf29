<script lang="ts">
  import type { DeduceOptions } from '../../solver/deduce/deduce';
  import type { DialogProps } from '../state/dialogs.svelte';
  import type { ScenarioDocument } from '../state/document.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { deduceDemands } from './deduction.svelte';

  const { doc, close }: DialogProps & { doc: ScenarioDocument } = $props();
  const uses = [
    { value: 'fit', label: 'Fit them', hint: 'Their rates change as little as the measured loads allow.' },
    {
      value: 'keep',
      label: 'Keep them',
      hint: 'They stay as they are, and the traffic of all other pairs is deduced.',
    },
    { value: 'replace', label: 'Replace them', hint: 'The traffic of every pair is deduced from the loads alone.' },
  ] as const;
  let own = $state<NonNullable<DeduceOptions['own']>>('fit');

  async function run(): Promise<void> {
    await deduceDemands(doc, { own });
    close();
  }
</script>

<Dialog title="Deduce demands from loads" {close} confirm={{ label: 'Deduce', run }}>
  <div class="stack">
    <p>This scenario has demands of its own. Those marked as known stay as they are. What about the others?</p>
    <Segmented label="The present demands" choices={uses} bind:value={own} />
    <p class="faint">{uses.find(({ value }) => value === own)!.hint}</p>
  </div>
</Dialog>
