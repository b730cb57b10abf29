import type { LinkResult } from '../../solver/network/analyze';
import { formatPercent, formatPort } from '../format';
import type { Tone } from '../palette';
import { byDirection, type HalfStyle, type Legend, type MapOverlay } from './overlay';

const level = (steps: number): Tone => `level${steps}` as Tone;
const utilisationSteps = [0.25, 0.5, 0.7, 0.85];
const overloadedEntry = { tone: 'critical', label: 'Overloaded' } as const;

export function utilisationLegend(title = 'Utilisation'): Legend {
  const labels = ['< 25 %', '25–50', '50–70', '70–85', '≥ 85 %'];
  return { title, entries: [...labels.map((label, steps) => ({ tone: level(steps), label })), overloadedEntry] };
}

export function utilisationStyle(utilisation: number | null, overloaded: boolean): HalfStyle {
  if (overloaded) return { tone: 'critical', label: formatPercent(utilisation), alert: true };
  if (!utilisation) return { tone: 'idle' };
  const steps = utilisationSteps.filter((step) => utilisation >= step).length;
  return { tone: level(steps), label: `${Math.min(99, Math.round(utilisation * 100))} %` };
}

function overlayOf(links: readonly LinkResult[], legend: Legend, styleOf: (link: LinkResult) => HalfStyle): MapOverlay {
  const find = byDirection(links);
  if (links.some(({ failed }) => failed)) legend.entries.push({ tone: 'bad', label: 'Failed', dashed: true });
  const isUnsized = ({ capacity }: LinkResult): boolean => capacity === 0;
  if (links.some(isUnsized)) legend.entries.push({ tone: 'idle', label: 'Not sized yet' });
  return {
    legend,
    half(linkId, from) {
      const link = find(linkId, from);
      if (!link) return { tone: 'idle' };
      if (link.failed) return { tone: 'bad', dashed: true };
      return isUnsized(link)
        ? { tone: 'idle', label: link.load > 0 ? formatPort(link.load) : undefined }
        : styleOf(link);
    },
  };
}

export function utilisationOverlay(links: readonly LinkResult[]): MapOverlay {
  return overlayOf(links, utilisationLegend(), (link) => utilisationStyle(link.utilisation, link.overloaded));
}

/** Colours by what a flow can hope for on each link, in multiples of `reference`: the usual target, say. */
export function headroomOverlay(links: readonly LinkResult[], reference: number): MapOverlay {
  const steps = [10, 4, 2, 1].map((multiple) => multiple * reference);
  const labels = [...steps.map((step) => `≥ ${formatPort(step)}`), `< ${formatPort(reference)}`];
  const entries = [...labels.map((label, at) => ({ tone: level(at), label })), overloadedEntry];
  return overlayOf(links, { title: 'Headroom', entries }, ({ headroom, overloaded }) =>
    overloaded
      ? { tone: 'critical', label: 'none', alert: true }
      : { tone: level(steps.filter((step) => headroom < step).length), label: formatPort(headroom) },
  );
}
