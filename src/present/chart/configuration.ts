import {
  BarController,
  BarElement,
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
  type ChartConfiguration,
  type ChartDataset,
} from 'chart.js';
import { shortened } from '../format';
import { seriesTone, type Palette } from '../palette';
import { axisOptions, axisText } from './axes';
import { rulesPlugin } from './rules';
import type { ChartPoint, ChartSpec, Series } from './spec';

Chart.register(BarController, BarElement, LineController, LineElement, PointElement);
Chart.register(LinearScale, LogarithmicScale, Filler, Legend, Tooltip);

export interface ChartLook {
  palette: Palette;
  fontFamily: string;
  fontSize?: number;
}

const LONGEST_LABEL = 52;

type Dataset = ChartDataset<'line' | 'bar', unknown[]>;

function datasetsOf(series: Series, index: number, spec: ChartSpec, palette: Palette): Dataset[] {
  const colour = palette[series.tone ?? seriesTone(index)];
  const { mark, points } = series;
  const label = shortened(series.label, LONGEST_LABEL);
  const sideways = spec.y.categories !== undefined;
  const common = { label, borderColor: colour, backgroundColor: colour, order: mark === 'bars' ? index : -index };
  const line = {
    ...common,
    type: 'line',
    borderWidth: 2,
    pointRadius: 0,
    pointHitRadius: 6,
    pointStyle: 'line',
  } as const;
  const data = (field: 'y' | 'low' | 'high'): unknown[] =>
    points.map((point) => ({ x: point.x, y: point[field] ?? null }));
  const bar = { ...common, type: 'bar', indexAxis: sideways ? 'y' : 'x', borderRadius: 2, pointStyle: 'rect' } as const;

  switch (mark) {
    case 'band': {
      const edge = { ...line, borderWidth: 1, borderColor: `${colour}66`, backgroundColor: `${colour}2b` };
      return [
        { ...edge, label: '', data: data('low') },
        { ...edge, data: data('high'), fill: '-1', pointStyle: 'rect' },
      ];
    }
    case 'points':
      return [
        { ...line, data: data('y'), showLine: false, pointRadius: 3, borderWidth: 1, pointStyle: 'circle', clip: 6 },
      ];
    case 'bars':
      return [{ ...bar, data: data('y'), maxBarThickness: 36 }];
    case 'range': {
      const span = ({ x, y, low, high }: ChartPoint): unknown =>
        sideways ? { x: [low, high], y } : { x, y: [low, high] };
      const floating = { grouped: false, borderSkipped: false, minBarLength: 2, maxBarThickness: 10 };
      return [{ ...bar, ...floating, data: points.map(span), backgroundColor: `${colour}59` }];
    }
    default:
      return [{ ...line, data: data('y'), stepped: mark === 'steps', borderDash: mark === 'dashed' ? [5, 4] : [] }];
  }
}

/** The one translation from a chart's data to Chart.js, for the window and the PDF alike. */
export function chartConfiguration(spec: ChartSpec, look: ChartLook): ChartConfiguration {
  const { palette, fontFamily, fontSize = 11 } = look;
  const font = { family: fontFamily, size: fontSize };
  const datasets = spec.series.flatMap((series, index) => datasetsOf(series, index, spec, palette));
  const sideways = spec.y.categories !== undefined;
  const [place, value] = sideways ? (['y', 'x'] as const) : (['x', 'y'] as const);
  const rawText = (raw: unknown, axis: 'x' | 'y'): string =>
    [(raw as Record<string, number | number[]>)[axis]]
      .flat()
      .map((part) => axisText(spec[axis], part))
      .join(' to ');

  const configuration: ChartConfiguration<'line' | 'bar', unknown[]> = {
    type: 'line',
    data: { datasets },
    plugins: [rulesPlugin(spec.rules ?? [], look)],
    options: {
      animation: false,
      maintainAspectRatio: false,
      indexAxis: place,
      interaction: { mode: 'nearest', intersect: false, axis: 'xy' },
      layout: { padding: { top: 4, right: 8 } },
      scales: { x: axisOptions(spec, 'x', palette, font), y: axisOptions(spec, 'y', palette, font) },
      plugins: {
        legend: {
          display: spec.series.filter(({ label }) => label).length > 1,
          position: 'bottom',
          onClick: () => undefined,
          labels: {
            color: palette.ink,
            font,
            usePointStyle: true,
            boxHeight: fontSize - 3,
            pointStyleWidth: fontSize + 1,
            filter: ({ text }) => text !== '',
            sort: (a, b) => a.datasetIndex! - b.datasetIndex!,
          },
        },
        tooltip: {
          titleFont: font,
          bodyFont: font,
          callbacks: {
            title: ([item]) => (item ? [spec[place].label, rawText(item.raw, place)].filter(Boolean).join(': ') : ''),
            label: ({ dataset, raw }) => [dataset.label, rawText(raw, value)].filter(Boolean).join(': '),
          },
        },
      },
    },
  };
  return configuration as ChartConfiguration;
}
