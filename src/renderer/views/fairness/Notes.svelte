<script lang="ts">
  import Card from '../../ui/Card.svelte';

  const { notes }: { notes: string[] } = $props();
</script>

{#if notes.length > 0}
  <Card title="What is left out, and why">
    {#each new Set(notes) as note (note)}<p class="faint">{note}</p>{/each}
  </Card>
{/if}
