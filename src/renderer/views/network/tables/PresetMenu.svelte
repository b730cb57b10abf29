<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { presetCatalogues, presetProfiles } from '../../../../model/edits/presets';
  import { formatPort } from '../../../../present/format';
  import MenuButton from '../../../actions/MenuButton.svelte';
  import type { Action } from '../../../actions/registry';
  import type { Editor } from '../../../editor/editor.svelte';
  import { addProfile } from '../../../editor/item-actions';

  const { editor, list }: { editor: Editor; list: 'profiles' | 'ports' } = $props();

  const profiles: Action[] = presetProfiles.map((profile) => ({
    id: profile.id,
    label: `Add ${profile.id}: ${formatPort(profile.accessRate)} access, ${formatPort(profile.target)} target`,
    perform: () => addProfile(editor, profile),
  }));
  const catalogues: Action[] = presetCatalogues.map(({ name, ports }) => ({
    id: name,
    label: `Replace with ${name} (example costs)`,
    perform: () => editor.edit('replace the ports', { ...editor.scenario, ports }, {}),
  }));
</script>

<MenuButton label="Presets" icon={ChevronDown} groups={[list === 'profiles' ? profiles : catalogues]} />
