<script lang="ts" generics="Value extends number | undefined">
  import type { ComponentProps } from 'svelte';
  import { isMeasured, withUnitOnShow } from '../../model/bare-numbers';
  import { InputError } from '../../model/input-error';
  import { parseQuantity, type Dimension } from '../../model/quantity';
  import { editableQuantity } from '../../model/quantity-text';
  import TextField from './TextField.svelte';

  interface Props extends Omit<ComponentProps<typeof TextField>, 'value' | 'oncommit'> {
    value: Value;
    /** A `percent` is typed as 30 or 30 %, and held as 0.3. */
    dimension: Dimension | 'percent';
    /** By default a value must be above 0. */
    min?: number;
    max?: number;
    whole?: boolean;
    /** An empty field then gives undefined. */
    optional?: boolean;
    /** In place of `bind:value`. What it throws is shown in place. */
    onchange?: (value: Value) => void;
  }

  let { value = $bindable(), dimension, min, max, whole, optional, onchange, ...rest }: Props = $props();

  const textOf = (amount: number): string =>
    dimension === 'percent' ? `${editableQuantity(amount * 100, 'number')} %` : editableQuantity(amount, dimension);

  function read(text: string): number | undefined {
    if (text === '' && optional) return undefined;
    if (text === '') throw new InputError('Give a value');
    const amount =
      dimension === 'percent' ? parseQuantity(text.replace(/\s*%?$/, '%'), 'number') : parseQuantity(text, dimension);
    if (min === undefined && amount <= 0) throw new InputError('It must be above 0');
    if (min !== undefined && amount < min) throw new InputError(`It must be at least ${textOf(min)}`);
    if (max !== undefined && amount > max) throw new InputError(`It must be at most ${textOf(max)}`);
    if (whole && !Number.isInteger(amount)) throw new InputError('It must be a whole number');
    return amount;
  }

  function commit(text: string, replaced: string): void {
    const amount = read(isMeasured(dimension) ? withUnitOnShow(text, dimension, replaced) : text) as Value;
    if (onchange) onchange(amount);
    else value = amount;
  }
</script>

<TextField live={!onchange} {...rest} value={value === undefined ? '' : textOf(value)} oncommit={commit} />
