import type { ColumnRole } from '../../shared/import/table-roles';

const words = (list: string): string[] => list.split(' ');

/** Each name alone, and with the words that people put around it: `source`, `sourcenode`, `nodesource`, `sourceid`. */
const ends = (list: string): string[] =>
  words(list).flatMap((end) => [
    ...(/\d/.test(end) ? [] : [end]),
    ...words('node nodeid nodename id name site router city pop device host location end').map((noun) => end + noun),
    ...words('node site router city pop device end endpoint').map((noun) => noun + end),
  ]);

/** The names of columns and attributes, as `keyOf` spells them. The likeliest come first. */
export const synonyms: Record<ColumnRole, string[]> = {
  from: ends('from source src origin start ingress head local a 1 u von quelle de origine origen'),
  to: ends('to destination dest dst target end egress sink tail remote b z 2 v nach ziel vers destino'),
  capacity: words(
    'capacity linkcapacity cap installedcapacity linkspeed portspeed linkbandwidth linerate linkrate kapazitat capacite capacidad speed',
  ),
  reverseCapacity: words('reversecapacity capacityback returncapacity'),
  members: words('members lagmembers bundlemembers bundlesize'),
  metric: words(
    'metric igpmetric ospfmetric isismetric ospfcost igpcost ospfweight igpweight ospf igp isis linkmetric linkweight metrik weight',
  ),
  length: words('length distance dist linklength lengthkm km lange longueur'),
  riskGroups: words('riskgroups riskgroup srlg srlgs srg'),
  oneWay: words('oneway unidirectional'),
  rate: words(
    'rate traffic demand demandvalue offeredtraffic offeredload trafficrate trafficdemand trafficvolume peaktraffic volume load throughput peak verkehr trafic trafico',
  ),
  id: words('id linkid edgeid circuitid demandid flowid nodeid siteid linkindex code'),
  name: words(
    'name link demand label linkname circuit flow nodename sitename node site router hostname pop city location',
  ),
  profile: words('profile class service'),
  accessRate: words('accessrate access'),
  target: words('target targetrate targetthroughput'),
  lon: words('lon longitude long lng langengrad'),
  lat: words('lat latitude breitengrad'),
  x: words('x xcoord posx xpos'),
  y: words('y ycoord posy ypos'),
};

/** Names that are a link's capacity in one table, and a demand's rate in another. */
export const eitherAmount = words('bandwidth bw bitrate datarate bandbreite debit value amount');
