<script lang="ts">
  import { MOST_REPORT_ROWS, papers, type ReportPart } from '../../../api/report';
  import Checkbox from '../../ui/Checkbox.svelte';
  import PanelSection from '../../ui/PanelSection.svelte';
  import QuantityField from '../../ui/QuantityField.svelte';
  import Select from '../../ui/Select.svelte';
  import TextField from '../../ui/TextField.svelte';
  import type { ReportDraft } from './draft.svelte';

  const { draft, parts, name }: { draft: ReportDraft; parts: ReportPart[]; name: string } = $props();
  const settings = $derived(draft.settings);
  const groups = $derived([...Map.groupBy(parts, ({ key }) => key.split('/')[1] ?? '')]);

  const isChosen = ({ key, possible, usual }: ReportPart): boolean => possible && (settings.choices[key] ?? usual);

  function standing(part: ReportPart): string {
    if (part.held === 'stale' && part.reason && part.possible) return 'Out of date: tick it to work it out again';
    if (part.reason) return `${part.reason[0].toUpperCase()}${part.reason.slice(1)}`;
    return part.held === 'stale' ? 'Out of date, so it is worked out again' : '';
  }
</script>

<PanelSection title="Document">
  <TextField
    label="Title"
    layout="above"
    placeholder={name}
    value={settings.title}
    oncommit={(title) => draft.change({ title })}
  />
  <TextField label="Author" layout="above" value={settings.author} oncommit={(author) => draft.change({ author })} />
  <Select
    label="Paper"
    value={settings.paper}
    onchange={(paper) => draft.change({ paper })}
    choices={papers.map((value) => ({ value, label: value }))}
  />
  <QuantityField
    label="Rows per table"
    hint="Tables are printed worst first, up to this many rows"
    dimension="number"
    whole
    min={1}
    max={MOST_REPORT_ROWS}
    value={settings.rows}
    onchange={(rows) => draft.change({ rows })}
  />
</PanelSection>
{#each groups as [study, members] (study)}
  <PanelSection title={members[0].about ?? 'Sections'}>
    {#each members as part (part.key)}
      <div>
        <Checkbox
          label={part.title}
          checked={isChosen(part)}
          disabled={!part.possible}
          onchange={(chosen) => draft.change({ choices: { ...settings.choices, [part.key]: chosen } })}
        />
        {#if standing(part)}<p class="standing faint small">{standing(part)}</p>{/if}
      </div>
    {/each}
  </PanelSection>
{/each}

<style>
  .standing {
    padding-left: 22px;
  }
</style>
