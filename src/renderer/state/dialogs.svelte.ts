import type { Component } from 'svelte';

/** What every dialog is given. Closing with nothing means that the user cancelled. */
export interface DialogProps<Result = void> {
  close: (result?: Result) => void;
}

type ResultOf<Props> = Props extends { close: (result?: infer Result) => void } ? Result : never;

interface OpenDialog {
  component: Component<DialogProps<unknown>>;
  props: DialogProps<unknown>;
}

export const dialogs = new (class {
  open = $state.raw<OpenDialog[]>([]);
})();

export function showDialog<Props extends DialogProps<never>>(
  component: Component<Props>,
  props: Omit<Props, 'close'>,
): Promise<ResultOf<Props> | undefined> {
  return new Promise((resolve) => {
    const close = (result?: unknown): void => {
      dialogs.open = dialogs.open.filter((other) => other !== dialog);
      resolve(result as ResultOf<Props>);
    };
    const dialog = { component, props: { ...props, close } } as unknown as OpenDialog;
    dialogs.open = [...dialogs.open, dialog];
  });
}
