<script lang="ts">
  import type { Scenario } from '../../../model/scenario';
  import { validate } from '../../../model/validate';
  import { formatPercent } from '../../../present/format';
  import { policyFields } from '../../../model/policy-schema';
  import { policyDefaults, today } from '../../../model/policy';
  import PanelSection from '../../ui/PanelSection.svelte';
  import QuantityField from '../../ui/QuantityField.svelte';
  import TextField from '../../ui/TextField.svelte';
  import BasisChoice from '../planning/BasisChoice.svelte';
  import CeilingField from '../planning/CeilingField.svelte';
  import type { Planner } from '../planning/planner.svelte';

  const { scenario, planner }: { scenario: Scenario; planner: Planner<'growth'> } = $props();
  const {
    perYear = policyDefaults.growth,
    byProfile = [],
    leadMonths = policyDefaults.leadMonths,
    ...more
  } = $derived(planner.options);
  const rateRange = { dimension: 'percent', min: -0.99, max: 10 } as const;
  const profilesInUse = $derived([...new Set(scenario.demands.flatMap(({ profile }) => profile ?? []))]);

  function setRate(id: string, rate: number | undefined): void {
    const others = byProfile.filter((entry) => entry.id !== id);
    planner.change({ byProfile: rate === undefined ? others : [...others, { id, perYear: rate }] });
  }
</script>

<PanelSection title="Growth a year">
  <QuantityField
    label="All traffic"
    {...rateRange}
    value={perYear}
    onchange={(rate) => planner.change({ perYear: rate })}
  />
  {#each profilesInUse as id (id)}
    <QuantityField
      label={id}
      hint="A rate of its own for this profile"
      {...rateRange}
      optional
      placeholder={formatPercent(perYear)}
      value={byProfile.find((entry) => entry.id === id)?.perYear}
      onchange={(rate) => setRate(id, rate)}
    />
  {/each}
</PanelSection>
<PanelSection title="Meet targets by">
  <BasisChoice value={more.basis} onchange={(basis) => planner.change({ basis })} />
  <CeilingField
    hint="A link also runs out at this utilisation"
    value={more.maxUtilisation}
    onchange={(maxUtilisation) => planner.change({ maxUtilisation })}
  />
</PanelSection>
<PanelSection title="Dates">
  <TextField
    label="Traffic as of"
    hint="The day that the scenario’s demands stand for"
    value={more.start ?? today()}
    oncommit={(text) => planner.change({ start: validate(policyFields.start, text) })}
  />
  <QuantityField
    label="Lead time"
    help="Months from order to service"
    dimension="number"
    min={0}
    value={leadMonths}
    onchange={(months) => planner.change({ leadMonths: validate(policyFields.leadMonths, months) })}
  />
</PanelSection>
