<script lang="ts">
  import Scale from '@lucide/svelte/icons/scale';
  import { shiftChart } from '../../../analyses/sharing/charts';
  import { shiftTable } from '../../../analyses/sharing/tables';
  import { basisText, sharingVerdict } from '../../../analyses/sharing/words';
  import { isStudy, type Content } from '../../../model/content';
  import { simulationLimits } from '../../../solver/simulation/model/model';
  import type { Job } from '../../state/job.svelte';
  import DataTable from '../../table/DataTable.svelte';
  import Button from '../../ui/Button.svelte';
  import Callout from '../../ui/Callout.svelte';
  import Card from '../../ui/Card.svelte';
  import Chart from '../../ui/Chart.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import Tabs from '../../ui/Tabs.svelte';

  const LONGER = 5;

  interface Props {
    content: Content;
    job: Job<'sharing'>;
    simulate: (flows: number) => void;
  }

  const { content, job, simulate }: Props = $props();
  const result = $derived(job.result);
  let chosen = $state<'classes' | 'profiles'>('classes');
  const hasProfiles = $derived((result?.profiles.length ?? 0) > 1);
  const list = $derived(hasProfiles ? chosen : 'classes');
  const header = $derived(list === 'profiles' ? 'Profile' : isStudy(content) ? 'Class' : 'Demand');
  const isUnsure = $derived(
    result?.method === 'simulated' &&
      (result.notes.length > 0 ||
        result.search?.outcome === 'uncertain' ||
        result.classes.some(({ effect }) => effect === 'unclear' || effect === 'too-few')),
  );
</script>

{#snippet tabs()}
  <Tabs
    label="Gains and losses of"
    bind:value={chosen}
    choices={[
      { value: 'classes', label: 'Demands' },
      { value: 'profiles', label: 'Profiles' },
    ]}
  />
{/snippet}

{#if job.error}
  <Callout mood="bad" alert>{job.error}</Callout>
{:else if result}
  {@const { mood, text, details } = sharingVerdict(content, result)}
  {@const chart = shiftChart(result)}
  <Callout {mood} title={text}>
    {#each details as detail (detail)}<p>{detail}</p>{/each}
    <p class="faint small">{[basisText(result), ...result.notes].join(' ')}</p>
  </Callout>
  {#if result.method}
    <Card flush>
      <DataTable
        label="Gains and losses"
        heading={hasProfiles ? tabs : undefined}
        {...shiftTable(result, result[list], header)}
        fitRows={7}
      >
        {#snippet tools()}
          {#if isUnsure}
            <Button
              label="Simulate longer"
              title="Runs {LONGER} times as many transfers, which narrows the margins"
              disabled={job.running}
              onclick={() => simulate(Math.min(simulationLimits.flows, LONGER * result.flows!))}
            />
          {/if}
        {/snippet}
      </DataTable>
    </Card>
    {#if chart}<Card title={chart.title} height={240}><Chart spec={chart} /></Card>{/if}
  {/if}
{:else}
  <EmptyState icon={Scale} title={job.cancelled ? 'Cancelled' : 'Comparing the two ways of sharing…'} />
{/if}
