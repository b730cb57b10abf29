import type { Example } from '../example';

export const examples: Example[] = [
  {
    file: 'uplink-outage',
    title: 'After an outage',
    description: 'A 10G uplink that was down for five minutes',
    group: 'Link studies',
    view: 'overload',
  },
  {
    file: 'release-day',
    title: 'Release day',
    description: 'Downloads and retries overload a 40G link',
    group: 'Link studies',
    view: 'overload',
  },
  {
    file: 'wifi-cell',
    title: 'Wi-Fi cell',
    description: 'Healthy until the crowd passes a tipping point',
    group: 'Link studies',
    view: 'crowd',
  },
  {
    file: 'software-router',
    title: 'Software router',
    description: 'Slower once its flow cache overflows',
    group: 'Link studies',
    view: 'crowd',
  },
  {
    file: 'draining-backlog',
    title: 'Draining backlog',
    description: 'One class turns into another (Ben Tahar and Jean-Marie)',
    group: 'From the papers',
    view: 'overload',
  },
];
