<script lang="ts">
  import type { DialogProps } from '../state/dialogs.svelte';
  import Picker from '../ui/Picker.svelte';
  import { allActions, isEnabled, labelOf, menuNames, type Action } from './registry';
  import { keysText } from './shortcuts';

  const { close }: DialogProps<Action> = $props();
  const place = ({ menu }: Action): number => (menu ? menuNames.indexOf(menu[0]) * 1000 + menu[1] : 1e6);
  const choices = allActions()
    .filter((action) => isEnabled(action) && action.id !== 'palette')
    .sort((a, b) => place(a) - place(b))
    .map((action) => ({
      value: action,
      label: labelOf(action),
      icon: action.icon,
      aside: action.keys && keysText(action.keys[0]),
    }));
</script>

<Picker title="Commands" placeholder="Type a command" {choices} {close} />
