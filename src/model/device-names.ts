const HOST_NAME = /^([a-z][\w-]*)((?:\.[a-z0-9][\w-]*)*\.[a-z]{2,})\.?$/i;

/** The names that a full host name may be shortened to, longest first: `r1.ams` and `r1` for `r1.ams.net`. */
export function shortHostNames(name: string): string[] {
  if (!HOST_NAME.test(name)) return [];
  const labels = name.replace(/\.$/, '').split('.');
  return labels.slice(1).map((_, dropped) => labels.slice(0, labels.length - 1 - dropped).join('.'));
}

/** Each kind of interface, with the spellings that routers and monitoring systems give it. */
const interfaceKinds: [short: string, spellings: RegExp][] = [
  ['fa', /^fa(s|stethernet)?$/],
  ['gi', /^(gi|gig|gige|ge|gigabitethernet)$/],
  ['te', /^(te|ten|tengig?e?|tengigabitethernet|xge|xgigabitethernet)$/],
  ['twe', /^(twe|tf|twentyfivegige|twentyfivegigabitethernet)$/],
  ['fo', /^(fo|for|fortygige?|fortygigabitethernet)$/],
  ['hu', /^(hu|hun|hundredgige?|hundredgigabitethernet)$/],
  ['fh', /^(fh|fou|fourhundredgige?)$/],
  ['et', /^(e|et|eth|ethernet)$/],
  ['po', /^(po|portchannel)$/],
  ['be', /^(be|bundleether)$/],
  ['se', /^(se|ser|serial)$/],
];

/** The same for all spellings of one interface: `Gi0/1`, `Gig 0/1` and `GigabitEthernet0/1`, or `xe-0/0/0` and its unit 0. */
export function interfaceKey(name: string): string {
  const [, letters, rest] = /^([a-z]*)(.*)$/s.exec(name.toLowerCase().replace(/[\s_-]+/g, ''))!;
  return (interfaceKinds.find(([, spellings]) => spellings.test(letters))?.[0] ?? letters) + rest.replace(/\.0$/, '');
}

export const isBundleInterface = (name: string): boolean =>
  /^(ae|po|be|bond|lag|ethtrunk|bridgeaggregation)\d+$/.test(interfaceKey(name));

export const isInterfaceName = (name: string): boolean =>
  isBundleInterface(name) ||
  (/^(fa|gi|te|twe|fo|hu|fh|et|se|xe|so|swp|ether|sfp\w*?)?\d+([/:.]\d+)*$/.test(interfaceKey(name)) &&
    /[a-z/]/i.test(name));
