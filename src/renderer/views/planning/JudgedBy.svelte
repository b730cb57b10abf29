<script lang="ts">
  import type { ScenarioDocument } from '../../state/document.svelte';
  import { workspace } from '../../state/workspace.svelte';

  /** The line that says what an answer was judged by, with the way to the one place where that is changed. */
  const { doc, text }: { doc: ScenarioDocument; text: string } = $props();
</script>

<p class="faint small">
  {text}
  {#if doc.view !== 'plan'}<button class="link" onclick={() => workspace.show(doc, 'plan')}>
      Edit the policy
    </button>{/if}
</p>
