import type { CallFigure } from '../../solver/calculator/erlang';
import type { LinkFigure } from '../../solver/calculator/one-link';
import type { Basis } from '../../solver/sizing/design';

/** What was typed into the calculator. It lasts while the window is open. */
export const entries = $state({
  tab: 'link' as 'link' | 'transfer' | 'calls',
  link: {
    find: 'capacity' as LinkFigure,
    basis: 'guaranteed' as Basis,
    capacity: 10e9,
    load: 8e9,
    accessRate: 1e9 as number | undefined,
    target: 500e6,
  },
  transfer: { size: 8e9, capacity: 100e6, load: 0, accessRate: undefined as number | undefined },
  calls: { find: 'circuits' as CallFigure, erlangs: 100, circuits: 120, blocking: 0.01 },
});
