import type { Basis } from '../../model/policy';
import { formatCount, formatDuration, formatNumber, formatPercent, formatRate } from '../../present/format';
import type { Fact } from '../../present/verdict';
import type { CallAnswer } from '../../solver/calculator/erlang';
import type { LinkAnswer, LinkFigure } from '../../solver/calculator/one-link';

const foundLabels: Record<LinkFigure, string> = {
  capacity: 'Capacity needed',
  load: 'Most load',
  accessRate: 'Access rate needed',
  target: 'Throughput per flow',
};

const timeDetail = (basis: Basis): string => (basis === 'tcp' ? 'with real TCP' : 'once up to speed');

/** The answer first, then what follows from it. */
export function linkFacts(answer: LinkAnswer): Fact[] {
  const { solvedFor, basis, transferTime } = answer;
  if (answer[solvedFor] === null) return [{ label: foundLabels[solvedFor], value: 'None will do', mood: 'bad' }];

  const certainties = { guaranteed: 'bound', expected: 'estimate', tcp: 'estimate' } as const;
  const other = basis === 'expected' ? 'guaranteed' : 'expected';
  const facts: Fact[] = [
    { label: foundLabels[solvedFor], value: formatRate(answer[solvedFor]), certainty: certainties[basis] },
    { label: 'Utilisation', value: formatPercent(answer.utilisation) },
    {
      label: other === 'expected' ? 'Expected per flow' : 'Guaranteed per flow',
      value: formatRate(answer[other]),
      certainty: certainties[other],
      detail: timeDetail(other),
    },
  ];
  if (basis !== 'tcp' && answer.tcp !== null)
    facts.push({ label: 'With real TCP', value: formatRate(answer.tcp), certainty: 'estimate' });
  if (transferTime !== null)
    facts.push({ label: 'Mean transfer time', value: transferTimeText(transferTime), detail: timeDetail(basis) });
  return facts;
}

/** Seconds get a fourth digit, which tells 1 MiB from 1.05 MB. */
const transferTimeText = (seconds: number): string =>
  seconds >= 1 && seconds < 120 ? `${formatNumber(seconds, 4)} s` : formatDuration(seconds);

export function transferFacts({ basis, transferTime, expected, guaranteed, tcp }: LinkAnswer, size: number): Fact[] {
  if (transferTime === null) return [{ label: 'Mean transfer time', value: 'Without end', mood: 'bad' }];
  const detail = timeDetail(basis);
  return [
    { label: 'Mean transfer time', value: transferTimeText(transferTime), certainty: 'estimate', detail },
    basis === 'tcp'
      ? {
          label: 'Ideal time',
          value: transferTimeText(size / expected!),
          certainty: 'estimate',
          detail: 'size ÷ expected throughput',
        }
      : { label: 'Mean at most', value: transferTimeText(size / guaranteed!), certainty: 'bound', detail },
    { label: 'Throughput', value: formatRate(tcp ?? expected), certainty: 'estimate', detail },
  ];
}

export function callFacts({ solvedFor, erlangs, circuits, blocking, carried }: CallAnswer): Fact[] {
  const percent = blocking > 0 && blocking < 1e-14 ? '< 1e-12' : formatNumber(100 * blocking);
  const blocked = { label: 'Calls blocked', value: `${percent} %` };
  const found = {
    blocking: [blocked],
    circuits: [{ label: 'Circuits needed', value: formatCount(circuits) }, blocked],
    erlangs: [{ label: 'Most traffic', value: `${formatNumber(erlangs, 4)} erlangs` }],
  };
  return [...found[solvedFor], { label: 'Carried', value: `${formatNumber(carried, 4)} erlangs` }];
}
