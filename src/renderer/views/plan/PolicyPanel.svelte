<script lang="ts">
  import { earlierPolicy, withEarlierSettings, type EarlierSettings } from '../../../analyses/policy/earlier-settings';
  import { withPolicy, withProfileGrowth } from '../../../model/edits/policy-edits';
  import { currencyCode } from '../../../model/money';
  import { resolvePolicy, type PeriodMonths, type Policy } from '../../../model/policy';
  import type { Profile } from '../../../model/scenario';
  import { countOf, formatPercent } from '../../../present/format';
  import type { ScenarioDocument } from '../../state/document.svelte';
  import Button from '../../ui/Button.svelte';
  import type { Choice } from '../../ui/choice';
  import PanelSection from '../../ui/PanelSection.svelte';
  import QuantityField from '../../ui/QuantityField.svelte';
  import Select from '../../ui/Select.svelte';
  import TextField from '../../ui/TextField.svelte';
  import BasisChoice from '../planning/BasisChoice.svelte';
  import FailureKinds from '../planning/FailureKinds.svelte';
  import { showPorts } from './questions.svelte';

  /** The one place where a scenario's policy is edited. */
  const { doc, earlier }: { doc: ScenarioDocument; earlier: EarlierSettings } = $props();
  const scenario = $derived(withEarlierSettings(doc.content, earlier));
  const policy = $derived(resolvePolicy(scenario));

  /** More profiles than this have their rates set in the table of profiles. */
  const MOST_PROFILES = 6;
  const profiles = $derived.by(() => {
    const used = new Set(scenario.demands.map(({ profile }) => profile));
    const isOfNote = ({ id, growth }: Profile): boolean => used.has(id) && (used.size > 1 || growth !== undefined);
    return scenario.profiles.filter(isOfNote).slice(0, MOST_PROFILES);
  });
  const ownRates = $derived(scenario.demands.filter(({ growth }) => growth !== undefined).length);

  const edit = (what: string, changes: Policy): void => doc.edit(`change ${what}`, withPolicy(scenario, changes));
  const rate = { dimension: 'percent', min: -0.99, max: 10 } as const;
  const share = { dimension: 'percent', max: 1, optional: true } as const;
  const periods: Choice<PeriodMonths>[] = [
    { value: 12, label: 'Year' },
    { value: 6, label: 'Half-year' },
    { value: 3, label: 'Quarter' },
    { value: 1, label: 'Month' },
  ];
</script>

{#if earlierPolicy(doc.content, earlier)}
  <PanelSection>
    <p class="faint small">
      This scenario has no policy. Shown here are the settings that its views were last used with. Keep or change them,
      and every view will judge by them.
    </p>
    <Button label="Keep as the policy" onclick={() => doc.edit('keep the settings as the policy', scenario)} />
  </PanelSection>
{/if}
<PanelSection title="Policy: meet targets by">
  <BasisChoice value={policy.basis} onchange={(basis) => edit('the basis', { basis })} />
  <QuantityField
    label="Max utilisation"
    hint="No link is filled past this share of what it can carry"
    {...share}
    placeholder="none"
    value={policy.maxUtilisation}
    onchange={(maxUtilisation) => edit('the maximum utilisation', { maxUtilisation })}
  />
</PanelSection>
<PanelSection title="Survive the loss of">
  <FailureKinds {scenario} kinds={policy.survive} onchange={(survive) => edit('what to survive', { survive })} />
  {#if policy.survive.length > 0}
    <QuantityField
      label="Max in a failure"
      hint="The maximum utilisation while something is down"
      {...share}
      placeholder={policy.maxUtilisation ? formatPercent(policy.maxUtilisation) : 'none'}
      value={scenario.policy?.maxUtilisationInFailure}
      onchange={(maxUtilisationInFailure) => edit('the maximum in a failure', { maxUtilisationInFailure })}
    />
  {/if}
</PanelSection>
<PanelSection title="Growth a year">
  <QuantityField
    label="All traffic"
    {...rate}
    value={policy.growth}
    onchange={(growth) => edit('the growth rate', { growth })}
  />
  {#each profiles as { id, growth } (id)}
    <QuantityField
      label={id}
      hint="A rate of its own for this profile"
      {...rate}
      optional
      placeholder={formatPercent(policy.growth)}
      value={growth}
      onchange={(own) => doc.edit(`change the growth of ${id}`, withProfileGrowth(scenario, id, own))}
    />
  {/each}
  {#if ownRates > 0}<p class="faint small">
      {countOf(ownRates, 'demand has a rate of its', 'demands have rates of their')} own.
    </p>{/if}
</PanelSection>
<PanelSection title="Dates">
  <TextField
    label="Traffic as of"
    hint="The day that the scenario’s demands stand for, as in 2027-01-31. The plan starts then."
    placeholder="today"
    value={scenario.policy?.start ?? ''}
    oncommit={(text) => edit('the start', { start: text.trim() || undefined })}
  />
  <QuantityField
    label="Years ahead"
    dimension="number"
    value={policy.years}
    onchange={(years) => edit('the horizon', { years })}
  />
  <Select
    label="Order every"
    value={policy.periodMonths}
    choices={periods}
    onchange={(periodMonths) => edit('the period', { periodMonths })}
  />
  <QuantityField
    label="Lead time"
    help="Months from order to service"
    dimension="number"
    min={0}
    value={policy.leadMonths}
    onchange={(leadMonths) => edit('the lead time', { leadMonths })}
  />
</PanelSection>
<PanelSection title="Money">
  <TextField
    label="Currency"
    hint="That of the port catalogue. Nothing is converted."
    placeholder="none"
    suggestions={['EUR', 'USD', 'GBP', 'CHF', 'SEK', 'JPY']}
    value={policy.currency ?? ''}
    oncommit={(text) => edit('the currency', { currency: currencyCode(text.trim()) || undefined })}
  />
  <QuantityField
    label="Discount rate"
    hint="A year. Money spent later counts for this much less."
    dimension="percent"
    min={0}
    max={1}
    value={policy.discount}
    onchange={(discount) => edit('the discount rate', { discount })}
  />
  <QuantityField
    label="Prices fall by"
    hint="A year. Monthly costs stay as they are."
    dimension="percent"
    min={0}
    max={0.99}
    value={policy.priceDrop}
    onchange={(priceDrop) => edit('the fall of prices', { priceDrop })}
  />
  <button class="link" onclick={() => showPorts(doc)}>Ports and prices</button>
</PanelSection>
