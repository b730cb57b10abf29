<script lang="ts">
  import { isUnsized, reasonFor, standingOf, UP_TO_SPEED } from '../../../../analyses/network/words';
  import { nodeNamer } from '../../../../model/node-names';
  import { countOf, formatRate } from '../../../../present/format';
  import { meetsTarget } from '../../../../solver/network/bounds';
  import ActionButton from '../../../actions/ActionButton.svelte';
  import type { Editor } from '../../../editor/editor.svelte';
  import Button from '../../../ui/Button.svelte';
  import CertaintyTag from '../../../ui/CertaintyTag.svelte';
  import PanelSection from '../../../ui/PanelSection.svelte';
  import RangeBar from '../../../ui/RangeBar.svelte';
  import Status from '../../../ui/Status.svelte';
  import type { Figures } from '../figures.svelte';
  import FieldList from './FieldList.svelte';
  import SubscriberRoom from './SubscriberRoom.svelte';
  import TransferTime from './TransferTime.svelte';

  const { editor, figures }: { editor: Editor; figures: Figures } = $props();
  const { scenario, chosen } = $derived(editor);
  const demand = $derived(chosen.demands.length === 1 ? chosen.demands[0] : undefined);
  const result = $derived(demand && figures.demand(demand.id));
  const profile = $derived(scenario.profiles.find(({ id }) => id === demand?.profile));
  const basis = $derived(scenario.policy?.basis ?? 'guaranteed');
  const isByGuarantee = $derived(basis === 'guaranteed' && result?.targetTime === null && !result.lacksRtt);
</script>

{#if result}
  {@const { value, certainty } = figures.throughput(result.id)!}
  {@const bottleneck = figures.bottleneck(result.id)}
  {@const { label, mood, meaning } = standingOf(result, bottleneck)}
  <PanelSection>
    <div class={['stack', { outdated: figures.stale }]} role="group" aria-label="Throughput" aria-busy={figures.stale}>
      <div class="row">
        {#if !isUnsized(bottleneck)}<span class="throughput">{formatRate(value)}</span><CertaintyTag {certainty} />{/if}
        <span class="grow"></span>
        <Status {mood} {label} hint={meaning} />
      </div>
      {#if result.best > 0}
        <p class="faint small" title={UP_TO_SPEED}>for one transfer, once it is up to speed</p>
        <div class="row">
          <RangeBar low={result.guaranteed} high={result.best} mark={value} target={result.target} />
        </div>
        <dl>
          <dt>Guaranteed <CertaintyTag certainty="bound" /></dt>
          <dd>{formatRate(result.guaranteed)}</dd>
          <dt>Best <CertaintyTag certainty="bound" /></dt>
          <dd>{formatRate(result.best)}</dd>
          <dt title="If each transfer were held whole at every hop, or sent one packet at a time">
            Store and forward <CertaintyTag certainty="bound" />
          </dt>
          <dd>{formatRate(result.storeForward)}</dd>
        </dl>
      {/if}
      <p>{reasonFor(result, bottleneck, profile, nodeNamer(scenario.nodes))}</p>
      {#if certainty === 'exact' && result.status === 'uncertain' && isByGuarantee}<p>
          The bounds leave it open, but the exact figure {meetsTarget(value, result.target!) ? 'meets' : 'misses'} the target.
        </p>{/if}
    </div>
    {#if bottleneck}<Button
        label="Go to the bottleneck"
        onclick={() => editor.reveal({ links: [bottleneck.id] })}
      />{/if}
  </PanelSection>
  {#if result.best > 0}
    <PanelSection>
      <div class={['stack', { outdated: figures.stale }]} role="group" aria-label="Real TCP" aria-busy={figures.stale}>
        <TransferTime {result} {profile} {basis} />
      </div>
    </PanelSection>
  {/if}
{/if}
<PanelSection>
  <FieldList {editor} list="demands" only={['from', 'to', 'rate', 'subscribers', 'profile']} />
  {#if demand?.kind === 'deduced'}
    <p class="faint small">
      <CertaintyTag certainty="estimate" /> The rate was deduced from link loads, and may be far off.
    </p>
  {:else if demand?.kind === 'remainder'}
    <p class="faint small">This is measured load that routing cannot explain. The Loads table says where to look.</p>
  {/if}
  {#if demand?.subscribers}<SubscriberRoom doc={editor.doc} demand={demand.id} />{/if}
</PanelSection>
{#if profile}
  <PanelSection
    title="Profile {profile.id}, used by {countOf(
      scenario.demands.filter((other) => other.profile === profile.id).length,
      'demand',
    )}"
  >
    <FieldList
      {editor}
      list="profiles"
      items={[profile]}
      only={['accessRate', 'target', 'targetTime', 'baseRtt', 'warm', 'size.mean']}
    />
  </PanelSection>
{/if}
<PanelSection>
  <FieldList {editor} list="demands" except={['from', 'to', 'rate', 'subscribers', 'profile']} />
  <ActionButton id={demand ? 'pick-path' : 'scale-demands'} />
</PanelSection>

<style>
  .throughput {
    font-size: var(--text-title);
    font-weight: 600;
    letter-spacing: -0.01em;
    white-space: nowrap;
  }
  dl {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 2px;
  }
  dt {
    color: var(--ink-faint);
  }
  dd {
    text-align: right;
  }
</style>
