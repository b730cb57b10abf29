<script lang="ts">
  import { InputError, quote } from '../../model/input-error';
  import type { DialogProps } from '../state/dialogs.svelte';
  import type { OpenDocument } from '../state/document.svelte';
  import { workspace } from '../state/workspace.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import TextField from '../ui/TextField.svelte';

  const { doc, close }: DialogProps & { doc: OpenDocument } = $props();
  let name = $derived(doc.name);

  function check(text: string): void {
    if (text === '') throw new InputError('Give it a name');
    if (workspace.documents.some((other) => other !== doc && other.name === text))
      throw new InputError(`${quote(text)} is taken`);
    name = text;
  }

  function rename(): void {
    doc.edit(`rename ${doc.name}`, { ...doc.content, name });
    close();
  }
</script>

<Dialog title="Rename" {close} confirm={{ label: 'Rename', run: rename }}>
  <TextField label="Name" layout="above" live value={name} oncommit={check} />
</Dialog>
