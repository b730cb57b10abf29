<script lang="ts">
  import TrendingDown from '@lucide/svelte/icons/trending-down';
  import TrendingUp from '@lucide/svelte/icons/trending-up';
  import { linkNamer } from '../../../analyses/failures/words';
  import { equipmentText, sensitivityInWords } from '../../../analyses/plan/words';
  import type { Scenario } from '../../../model/scenario';
  import type { OrderChange, Plan } from '../../../solver/plan/plan';
  import Card from '../../ui/Card.svelte';

  const { scenario, plan }: { scenario: Scenario; plan: Plan } = $props();
  const linkName = $derived(linkNamer(scenario));

  function changeText({ planned, instead }: OrderChange): string {
    if (!instead) return 'can wait';
    return planned
      ? `${equipmentText(instead)}, not ${equipmentText(planned)}`
      : `also needs ${equipmentText(instead)}`;
  }
</script>

<Card title="If growth differs" detail="What would change in the first year’s orders">
  {#each plan.sensitivity as other (other.shift)}
    {@const Icon = other.shift < 0 ? TrendingDown : TrendingUp}
    <div class="case row">
      <span class="faint icon"><Icon size={16} /></span>
      <div class="grow">
        <p>{sensitivityInWords(plan, other)}</p>
        {#if other.changes.length > 0}
          <details class="small">
            <summary class="link">Which links</summary>
            <ul>
              {#each other.changes as change (change.link)}
                <li>{linkName(change.link)} <span class="faint">{changeText(change)}</span></li>
              {/each}
            </ul>
          </details>
        {/if}
      </div>
    </div>
  {/each}
</Card>

<style>
  .case {
    align-items: flex-start;
  }
  .icon {
    padding-top: 2px;
  }
  summary {
    cursor: pointer;
  }
  ul {
    padding-left: var(--space-4);
  }
</style>
