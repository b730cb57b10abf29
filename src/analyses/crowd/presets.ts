import type { Efficiency } from '../../model/efficiency';

/** Shapes to start from. They are illustrations, not measurements of any equipment. */
export const efficiencyPresets: { id: string; label: string; reason: string; efficiency: Efficiency }[] = [
  {
    id: 'wifi',
    label: 'Wi-Fi cell',
    reason: 'More stations collide more often.',
    efficiency: [
      [1, 0.7],
      [5, 0.64],
      [15, 0.55],
      [40, 0.42],
      [80, 0.33],
    ],
  },
  {
    id: 'router',
    label: 'Software router',
    reason: 'Past a few hundred flows, its cache overflows.',
    efficiency: [
      [1, 1],
      [200, 0.97],
      [400, 0.6],
      [1000, 0.5],
    ],
  },
  {
    id: 'radio',
    label: 'Radio cell',
    reason: 'With more users, the scheduler finds better slots.',
    efficiency: [
      [1, 0.5],
      [4, 0.72],
      [12, 0.88],
      [30, 0.95],
    ],
  },
  {
    id: 'batching',
    label: 'Batching',
    reason: 'A few flows interfere, and many are served in batches.',
    efficiency: [
      [1, 0.95],
      [6, 0.6],
      [30, 0.9],
    ],
  },
];
