import type { SteadyDraw } from '../../solver/crowd/steady-state';
import type { Study } from '../../solver/model/study';
import { countOf, formatCount, formatDuration, formatNumber, formatPercent, formatRate, formatSize } from '../format';
import { AGES, formatLongTime } from '../overload/wording';
import type { Fact } from '../report/section';
import type { CrowdResult, ReplayResult } from './results';

export function crowdFacts(result: CrowdResult, capacity: number): Fact[] {
  const { load, floor, margin, tippingPoint, timeToTip, law } = result;
  const share = (label: string, value: number, detail: string): Fact => ({
    label,
    value: formatRate(value * capacity),
    detail: `${formatPercent(value)} ${detail}`,
    certainty: 'exact',
  });
  const facts = [
    share('Offered', load, 'of the capacity'),
    share('Floor', floor, 'at its worst crowd'),
    {
      ...share(margin < 0 ? 'Over the floor by' : 'Margin', Math.abs(margin), 'of the capacity'),
      mood: margin > 0 ? undefined : result.verdict === 'unstable' ? 'bad' : 'warning',
    } as const,
  ];
  if (tippingPoint !== null) {
    const wait = timeToTip === null ? undefined : `passed in about ${formatLongTime(timeToTip)}`;
    const detail = timeToTip !== null && timeToTip > AGES ? 'hardly ever passed by chance' : wait;
    facts.push({ label: 'Tipping point', value: countOf(tippingPoint, 'flow'), detail, certainty: 'exact' });
  }
  if (law)
    facts.push({
      label: 'Throughput',
      value: formatRate(law.balanced),
      detail: `per flow, of ${formatNumber(law.meanFlows)} on average`,
      certainty: 'exact',
    });
  return facts;
}

export function replaySentence({ name, transfers, firstStart, lastFinish, pureDelay, peak }: ReplayResult): string {
  return (
    `${countOf(transfers, 'transfer')} of ${name ?? 'a made-up trace'}${pureDelay ? ', none slowing another,' : ''} ` +
    `${transfers === 1 ? 'is' : 'are'} done in ${formatDuration(lastFinish - firstStart)}. ` +
    `The crowd peaks at ${countOf(peak.flows, 'flow')}, ${formatDuration(peak.time - firstStart)} after the first start.`
  );
}

export function replayFacts({ throughput, longest, peak, peakWork, workBound }: ReplayResult): Fact[] {
  const [slowest] = longest;
  const facts: Fact[] = [
    { label: 'Throughput', value: formatRate(throughput), detail: 'per flow' },
    {
      label: 'Longest transfer',
      value: formatDuration(slowest.finish - slowest.start),
      detail: `for ${formatSize(slowest.size)}`,
    },
    { label: 'Largest crowd', value: countOf(peak.flows, 'flow') },
    {
      label: 'Most work waiting',
      value: formatSize(peakWork),
      detail: `${formatSize(workBound)} at the link's slowest`,
    },
  ];
  return facts.map((fact) => ({ ...fact, certainty: 'exact' }));
}

export function drawSentences({ flows, work, workBound, pureDelay, coupling, lookBacks }: SteadyDraw): string[] {
  const looked = `${formatCount(lookBacks.at(-1)?.arrivals ?? 0)} arrivals back`;
  const reasons = {
    floor: `Looking ${looked} was enough: even at its slowest the link has emptied since, and would now hold ${formatSize(workBound)}.`,
    repeated: `Looking ${looked} gave the same moment three times over.`,
    none: `The moment was still changing ${looked}, so the crowd may be too small.`,
  };
  return [
    flows.length === 0
      ? 'At this moment the link is idle.'
      : `At this moment ${countOf(flows.length, 'flow')} ${flows.length === 1 ? 'has' : 'have'} ${formatSize(work)} left to send.`,
    pureDelay.flows === 0
      ? 'If no flow slowed another, it would be idle.'
      : `If no flow slowed another there would be ${formatCount(pureDelay.flows)}, all done in ${formatDuration(pureDelay.longestResidual)}.`,
    ...(lookBacks.length > 0 ? [reasons[coupling]] : []),
  ];
}

export function drawNotes({ classes }: Study, { workBound }: SteadyDraw): string[] {
  return [
    ...(classes.some(({ next, session }) => next || session)
      ? [
          'Follow-ups and sessions are drawn as independent flows at the same rates, which is exact for equal shares only.',
        ]
      : []),
    ...(workBound === null
      ? ['No bound on the work is given: at its slowest rate, the link was not seen to empty.']
      : []),
  ];
}
