import type { Basis } from '../../model/policy';
import type { CallFigure } from '../../solver/calculator/erlang';
import type { LinkFigure } from '../../solver/calculator/one-link';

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
    size: 80e6,
    rtt: 0.01,
    warm: false,
  },
  transfer: {
    size: 8e9,
    capacity: 100e6,
    load: 0,
    accessRate: undefined as number | undefined,
    rtt: undefined as number | undefined,
    warm: false,
  },
  calls: { find: 'circuits' as CallFigure, erlangs: 100, circuits: 120, blocking: 0.01 },
});
