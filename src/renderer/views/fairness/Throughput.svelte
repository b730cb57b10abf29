<script lang="ts">
  import Scale from '@lucide/svelte/icons/scale';
  import { untrack } from 'svelte';
  import {
    balancedColumns,
    fairnessTable,
    sensitiveColumns,
    storeForwardColumn,
  } from '../../../shared/fairness/tables';
  import { fairnessVerdict, idleText } from '../../../shared/fairness/words';
  import type { FairnessDetail } from '../../../solver/fairness/detail';
  import type { OpenDocument } from '../../state/document.svelte';
  import type { Job } from '../../state/job.svelte';
  import DataTable from '../../table/DataTable.svelte';
  import Button from '../../ui/Button.svelte';
  import Callout from '../../ui/Callout.svelte';
  import Card from '../../ui/Card.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import Detail from './Detail.svelte';
  import Notes from './Notes.svelte';

  const { doc, job, retry }: { doc: OpenDocument; job: Job<'fairness'>; retry: () => unknown } = $props();
  const detailJob = untrack(() => doc.job('fairnessDetail', null));
  const choice = untrack(() => doc.remember('fairness choice', () => ({ id: '' })));
  const result = $derived(job.result);
  const items = $derived<{ id: string }[]>('classes' in doc.content ? doc.content.classes : doc.content.demands);

  // The result brings the slowest one's charts with it; any other's are worked out on request.
  const isOther = $derived(choice.id !== result?.detail?.id && items.some(({ id }) => id === choice.id));
  detailJob.follow(() => (isOther ? { id: choice.id } : null));
  const current = $derived((isOther ? detailJob.fresh : job.fresh?.detail) ?? null);
  /** The last charts stay in place until the next are ready. */
  let latest: FairnessDetail | null = null;
  const detail = $derived((latest = current ?? latest));

  const table = $derived.by(() => {
    if (!result) return undefined;
    const real = result.properties.balanced.basis === 'theorem' ? [] : sensitiveColumns(result);
    const columns = [...balancedColumns(result), ...(real.length > 1 ? [] : [storeForwardColumn]), ...real];
    return fairnessTable(doc.content, result, columns);
  });
</script>

{#if job.error}
  <Callout mood="bad" alert>{job.error}</Callout>
{:else if result && table}
  {@const verdict = fairnessVerdict(doc.content, result)}
  <Callout mood={verdict.mood} title={verdict.text}>{verdict.detail} {idleText(result)}</Callout>
  <Card flush>
    <DataTable
      label="Throughput of a flow"
      {...table}
      fitRows={5}
      key={({ id }) => id}
      selected={[isOther ? choice.id : (detail?.id ?? '')]}
      onselect={([row]) => row && (choice.id = row.id)}
    >
      {#snippet tools()}
        {#if job.cancelled}<Button label="Work out the rest" onclick={retry} />{/if}
        {#if table.rows.length > 1}<span class="faint small">Choose a row to see its charts</span>{/if}
      {/snippet}
    </DataTable>
  </Card>
  {#if isOther && detailJob.error}<Callout mood="bad" alert>{detailJob.error}</Callout>{/if}
  <Detail content={doc.content} {result} {detail} outdated={!current && !job.stale} />
  <Notes notes={result.notes} />
{:else if job.cancelled}
  <EmptyState icon={Scale} title="Cancelled before the first figures" text="A shorter time limit answers sooner.">
    <Button label="Try again" variant="primary" onclick={retry} />
  </EmptyState>
{:else}
  <EmptyState icon={Scale} title="Working out the throughputs…" />
{/if}
