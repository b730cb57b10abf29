<script lang="ts">
  import Unplug from '@lucide/svelte/icons/unplug';
  import { untrack } from 'svelte';
  import { worstFailureOverlay } from '../../../analyses/failures/map';
  import { outageFacts } from '../../../analyses/failures/outage-words';
  import { DEFAULT_OUTAGE } from '../../../analyses/failures/outages';
  import { failureFacts, failuresJudgedBy, failuresVerdict } from '../../../analyses/failures/words';
  import { utilisationOverlay } from '../../../present/map/load-overlays';
  import { kindsToTry } from '../../../solver/failures/single-failures';
  import NetworkMap from '../../map/NetworkMap.svelte';
  import type { ScenarioDocument } from '../../state/document.svelte';
  import Button from '../../ui/Button.svelte';
  import Callout from '../../ui/Callout.svelte';
  import Card from '../../ui/Card.svelte';
  import Facts from '../../ui/Facts.svelte';
  import JobControl from '../../ui/JobControl.svelte';
  import PanelSection from '../../ui/PanelSection.svelte';
  import QuantityField from '../../ui/QuantityField.svelte';
  import ViewLayout from '../../ui/ViewLayout.svelte';
  import FailureKinds from '../planning/FailureKinds.svelte';
  import JudgedBy from '../planning/JudgedBy.svelte';
  import NoResult from '../planning/NoResult.svelte';
  import { Planner } from '../planning/planner.svelte';
  import FailureRanking from './FailureRanking.svelte';
  import { Trial } from './trial.svelte';
  import TrialPanel from './TrialPanel.svelte';
  import WorstCases from './WorstCases.svelte';

  const { doc }: { doc: ScenarioDocument } = $props();
  const planner = new Planner(
    untrack(() => doc),
    'failures',
    {
      defaults: {},
      adapt: ({ of, outage }) => ({ of: kindsToTry(doc.content, of), outage }),
      quickLinks: 1000,
      startLabel: 'Fail each in turn',
    },
  );
  const trial = new Trial(untrack(() => doc));
  const { job } = planner;

  const overlay = $derived.by(() => {
    if (!trial.analysis) return job.result ? worstFailureOverlay(job.result) : undefined;
    return { ...utilisationOverlay(trial.analysis.links), failedNodes: new Set(trial.items.nodes) };
  });
</script>

<ViewLayout title="What if something fails?" stale={job.stale}>
  {#snippet tools()}<JobControl {job} start={planner.start} />{/snippet}
  {#snippet settings()}
    <PanelSection title="Try the loss of">
      <FailureKinds
        scenario={doc.content}
        kinds={kindsToTry(doc.content, planner.options.of)}
        required={doc.content.policy?.survive}
        onchange={(of) => planner.change({ of })}
      />
      <QuantityField
        label="Down for"
        hint="How long a failure lasts. It sets the backlog on an overloaded link, and the time to recover."
        dimension="time"
        value={planner.options.outage ?? DEFAULT_OUTAGE}
        onchange={(outage) => planner.change({ outage })}
      />
    </PanelSection>
    <TrialPanel {doc} {trial} result={job.fresh} />
  {/snippet}

  {#if job.result}
    {@const verdict = failuresVerdict(doc.content, job.result)}
    <Callout mood={verdict.mood} title={verdict.text}>
      <JudgedBy {doc} text={failuresJudgedBy(doc.content, job.result)} />
    </Callout>
    <Facts facts={[...failureFacts(job.result), ...outageFacts(job.result)]} />
  {/if}
  <div class="side-by-side">
    <Card title={trial.failed.length > 0 ? `With ${trial.name} down` : 'Each link in its worst failure'} flush>
      {#snippet tools()}
        {#if trial.failed.length > 0}<Button label="Restore all" variant="quiet" onclick={() => trial.show([])} />{/if}
      {/snippet}
      <NetworkMap
        scenario={doc.content}
        {overlay}
        onpick={(hit) => hit && trial.toggle({ kind: hit.kind, id: hit.id })}
      />
    </Card>
    <Card flush>
      {#if job.result}
        <FailureRanking scenario={doc.content} result={job.result} {trial} />
      {:else}
        <NoResult
          {planner}
          icon={Unplug}
          title="Every single failure, ranked by harm"
          text="Each item fails in turn, and traffic takes the paths that are left."
        />
      {/if}
    </Card>
  </div>
  {#if job.result}<WorstCases {doc} result={job.result} {trial} />{/if}
</ViewLayout>

<style>
  .side-by-side {
    display: grid;
    flex: none;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(420px, 36%, 520px);
    gap: var(--space-3);
    height: max(400px, 48vh);
  }
</style>
