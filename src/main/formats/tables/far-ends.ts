import { isInterfaceName, shortHostNames } from '../../../model/device-names';
import { looseName } from '../draft';

interface FarEnd {
  to: string;
  toPort?: string;
}

const tokensOf = (description: string): string[] =>
  description
    .replace(/[-=]*>|→/g, ' to ')
    .split(/[\s,;|()[\]{}<"'*=#@]+|:(?!\d)/)
    .filter((token) => /\w/.test(token));

const CUE = /^(to|core|uplink|downlink|backbone|bb|link|trunk|neighbou?r|connected|connection)$/i;
const OUTSIDE = /^(cust(omer)?|transit|peering|ixp?)$/i;
const looksLikeHost = (token: string): boolean =>
  /^[a-z][\w.-]*$/i.test(token) && /[\d-]/.test(token) && !isInterfaceName(token);

/** Finds the far end that a port's description names, such as `Core: elm1 xe-0/0/1` or `to_elm1`. */
export function farEndFinder(devices: Iterable<string>): (description: string, own: string) => FarEnd | undefined {
  const known = new Map<string, string | undefined>();
  for (const device of new Set(devices)) {
    for (const short of shortHostNames(device).map(looseName)) known.set(short, known.has(short) ? undefined : device);
    known.set(looseName(device), device);
  }
  const deviceNamed = (name: string): string | undefined =>
    [name, ...shortHostNames(name)].map((spelling) => known.get(looseName(spelling))).find(Boolean);

  /** A name may be part of a token, between hyphens or underscores. The longest counts. */
  function deviceWithin(token: string, own: string): string | undefined {
    const pieces = token.split(/(?<=[-_/])|(?=[-_/])/).slice(0, 24);
    for (let length = pieces.length; length > 0; length--)
      for (let start = 0; start + length <= pieces.length; start++) {
        const device = deviceNamed(pieces.slice(start, start + length).join(''));
        if (device && device !== own) return device;
      }
    return undefined;
  }

  return (description, own) => {
    const tokens = tokensOf(description);
    // A customer's or a peer's name may hold a device's, as "ash1-bank" does.
    const isOutside = OUTSIDE.test(tokens[0] ?? '');
    const devicesAt = tokens.map((token) => (isOutside && !deviceNamed(token) ? undefined : deviceWithin(token, own)));
    const listed = devicesAt.findIndex(Boolean);
    const isCued = (token: string, at: number): boolean =>
      at > 0 && CUE.test(tokens[at - 1]) && looksLikeHost(token) && deviceNamed(token) !== own;
    const at = listed >= 0 ? listed : tokens.findIndex(isCued);
    if (at < 0) return undefined;
    return { to: devicesAt[at] ?? tokens[at], toPort: tokens.slice(at + 1, at + 3).find(isInterfaceName) };
  };
}
