<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { nodeNamer } from '../../../model/node-names';
  import type { Scenario } from '../../../model/scenario';
  import type { FailedItems } from '../../../solver/network/outage';
  import { showDialog } from '../../state/dialogs.svelte';
  import Button from '../../ui/Button.svelte';
  import Picker from '../../ui/Picker.svelte';

  type Item = [kind: keyof FailedItems, id: string];
  const kindWords = { links: 'Link', nodes: 'Node', groups: 'Risk group' };

  let { scenario, failed = $bindable() }: { scenario: Scenario; failed: Required<FailedItems> } = $props();
  const nameOf = $derived(nodeNamer(scenario.nodes));
  const chosen = $derived(Object.entries(failed).flatMap(([kind, ids]) => ids.map((id) => [kind, id] as Item)));

  async function add(): Promise<void> {
    const groups = new Set(scenario.links.flatMap(({ riskGroups = [] }) => riskGroups));
    const choiceOf = (value: Item, label: string): { value: Item; label: string; aside: string } => ({
      value,
      label,
      aside: kindWords[value[0]],
    });
    const choices = [
      ...scenario.links.map(({ id, from, to }) => choiceOf(['links', id], `${nameOf(from)} – ${nameOf(to)} (${id})`)),
      ...scenario.nodes.map(({ id }) => choiceOf(['nodes', id], nameOf(id))),
      ...[...groups].map((id) => choiceOf(['groups', id], id)),
    ].filter(({ value: [kind, id] }) => !failed[kind].includes(id));
    const item = await showDialog(Picker<Item>, {
      title: 'Fail an item',
      placeholder: 'A link, a node or a risk group',
      choices,
    });
    if (item) failed[item[0]] = [...failed[item[0]], item[1]];
  }
</script>

{#each chosen as [kind, id] (`${kind} ${id}`)}
  {@const name = kind === 'nodes' ? nameOf(id) : id}
  <div class="row">
    <span class="grow clip"><span class="faint">{kindWords[kind]}</span> {name}</span>
    <Button
      label="Restore {name}"
      icon={X}
      iconOnly
      onclick={() => (failed[kind] = failed[kind].filter((each) => each !== id))}
    />
  </div>
{/each}
<Button label="Fail a link or node…" icon={Plus} onclick={add} />
