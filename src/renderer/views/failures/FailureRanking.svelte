<script lang="ts">
  import { rankedFailureTable } from '../../../analyses/failures/tables';
  import type { Scenario } from '../../../model/scenario';
  import type { FailureAnalysis, RankedFailure } from '../../../solver/failures/result';
  import type { GridColumn } from '../../table/columns';
  import DataTable from '../../table/DataTable.svelte';
  import { failureKey, type Trial } from './trial.svelte';

  const { scenario, result, trial }: { scenario: Scenario; result: FailureAnalysis; trial: Trial } = $props();

  const columns = $derived.by((): GridColumn<RankedFailure>[] => {
    const all = rankedFailureTable(scenario, result).columns;
    const column = (wanted: string): GridColumn<RankedFailure> => all.find(({ id }) => id === wanted)!;
    return [
      {
        ...column('failure'),
        width: 180,
        mood: ({ harmful, cutDemands, overloadedLinks }) =>
          !harmful ? 'good' : cutDemands + overloadedLinks > 0 ? 'bad' : 'warning',
      },
      { ...column('cutOff'), width: 58 },
      { ...column('trafficHit'), width: 88 },
      { ...column('belowTarget'), width: 88 },
    ];
  });
</script>

<DataTable
  label="Worst first"
  {columns}
  rows={result.failures}
  key={failureKey}
  selected={trial.failed.map(failureKey)}
  onselect={(failures) => trial.show(failures)}
  empty="Tick what may fail, in the panel at the right"
/>
