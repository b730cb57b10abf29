import type { ChartSpec } from '../chart/spec';
import type { Block } from '../report/section';

/** A block for each chart that there is. */
export const chartBlocks = (...charts: (ChartSpec | undefined)[]): Block[] =>
  charts.flatMap((chart): Block[] => (chart ? [{ type: 'chart', chart }] : []));

export const paragraphs = (...texts: (string | undefined)[]): Block[] =>
  texts.flatMap((text): Block[] => (text ? [{ type: 'paragraph', text }] : []));
