<script lang="ts" generics="List extends ScenarioList">
  import { isMeasured, withUnitOnShow } from '../../../../model/bare-numbers';
  import type { Field } from '../../../../model/fields/field';
  import { fieldsOf } from '../../../../model/fields/scenario-fields';
  import type { ItemOf, ScenarioList } from '../../../../model/lists';
  import type { Editor } from '../../../editor/editor.svelte';
  import Checkbox from '../../../ui/Checkbox.svelte';
  import Select from '../../../ui/Select.svelte';
  import TextField from '../../../ui/TextField.svelte';

  interface Props {
    editor: Editor;
    list: List;
    /** By default, the selected ones. What is typed goes to them all. */
    items?: ItemOf<List>[];
    /** By id: shows these fields alone, or all but those. */
    only?: string[];
    except?: string[];
  }

  const { editor, list, items: given, only, except }: Props = $props();
  const items = $derived(given ?? (editor.chosen[list] as ItemOf<List>[]));
  const fields = $derived(
    fieldsOf(editor.scenario, list).filter(({ id, applies, isKey }) => {
      if ((isKey && items.length > 1) || (applies && !items.every(applies))) return false;
      return only ? only.includes(id) : !except?.includes(id);
    }),
  );

  /** Undefined where the items differ. */
  function commonText(field: Field<ItemOf<List>>): string | undefined {
    const first = items.length > 0 ? field.editText(items[0]) : undefined;
    return items.every((item) => field.editText(item) === first) ? first : undefined;
  }

  function withUnit(field: Field<ItemOf<List>>, text: string, replaced: string): string {
    if (!isMeasured(field.kind)) return text;
    const neighbours = (editor.scenario[list] as ItemOf<List>[]).slice(0, 50).map((item) => field.editText(item));
    return withUnitOnShow(text, field.kind, replaced, neighbours);
  }

  function type(field: Field<ItemOf<List>>, text: string): void {
    editor.type(
      `change ${field.header.toLowerCase()}`,
      list,
      items.map((item) => ({ item, texts: [[field, text]] })),
    );
  }
</script>

{#each fields as field (field.id)}
  {@const { header, hint, fallback } = field}
  {@const text = commonText(field)}
  {@const label = field.isKey ? 'Id' : header}
  {#if field.isToggle}
    <Checkbox
      {label}
      {hint}
      checked={text === 'yes'}
      mixed={text === undefined}
      onchange={(on) => type(field, on ? 'yes' : 'no')}
    />
  {:else if field.choices}
    {@const choices = field.choices.map((value) => ({ value, label: value || fallback! }))}
    <Select
      {label}
      {hint}
      value={text}
      choices={text === undefined ? [{ value: undefined, label: 'mixed', disabled: true }, ...choices] : choices}
      onchange={(value) => type(field, value!)}
    />
  {:else}
    <TextField
      {label}
      {hint}
      value={text ?? ''}
      placeholder={text === undefined ? 'mixed' : fallback}
      suggestions={field.suggestions?.()}
      oncommit={(typed, replaced) => type(field, withUnit(field, typed, replaced))}
    />
  {/if}
{/each}
