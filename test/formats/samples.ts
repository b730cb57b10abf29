// Small files of our own, one in each format. Most describe Ash – Elm – Oak.

export const sndlib = `?SNDlib native format; type: network; version: 1.0
# network grove
META (
  unit = MBITPERSEC
  origin = made up (by us)
)
NODES (
  Ash ( 1.5 50 )
  Elm ( 2 51 )  # a comment
  Oak
)
LINKS (
  L1 ( Ash Elm ) 1000 0 7 0 ( 100 3 UNLIMITED 9 )
  L2 ( Elm Oak ) 0 0 0 0 ( ) ()
)
DEMANDS (
  D1 ( Ash Oak ) 2 50 UNLIMITED
  D2 ( Ash Oak ) 1 25 4
)
ADMISSIBLE_PATHS (
  D1 (
    P0 ( L1 L2 )
  )
)
`;

export const sndlibXml = `<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network"><meta><unit>MBITPERSEC</unit></meta><networkStructure>
<nodes coordinatesType="geographical">
<node id="Ash"><coordinates><x>1.5</x><y>50</y></coordinates></node>
<node id="Elm"><coordinates><x>2</x><y>51</y></coordinates></node><node id="Oak"/></nodes>
<links><link id="L1"><source>Ash</source><target>Elm</target><routingCost>7</routingCost>
<preInstalledModule><capacity>1000</capacity><cost>0</cost></preInstalledModule>
<additionalModules><addModule><capacity>100</capacity><cost>3</cost></addModule></additionalModules></link>
<link id="L2"><source>Elm</source><target>Oak</target></link></links></networkStructure>
<demands><demand id="D1"><source>Ash</source><target>Oak</target><routingUnit>2</routingUnit><demandValue> 50 </demandValue></demand>
<demand id="D2"><source>Ash</source><target>Oak</target><demandValue>25</demandValue></demand></demands></network>`;

export const gml = `# a comment
Creator "us"
graph [
  label "Grove"
  node [ id 0 label "Ash &amp; S&#246;hne" Longitude 1.5 Latitude 50 ]
  node [ id 1 label "None" hyperedge 1 ]
  node [ id oak label "Oak [old]" Internal 0 ]
  edge [ source 0 target 1 LinkSpeed "10" LinkSpeedUnits "G" LinkSpeedRaw 1e10 LinkLabel "10GEx2" ]
  edge [ source 1 target 0 id "e7" LinkLabel "OC-48c" ]
  edge [ source 1 target oak LinkSpeed "1" LinkLabel "1-10 Gbps" LinkStatus "Planned" ]
  edge [ source oak target oak ]
]`;

const shape = (name, x) =>
  `<data key="g"><y:ShapeNode><y:Geometry x="${x}" y="10" width="30" height="20"/><y:NodeLabel/><y:NodeLabel>${name}<y:LabelModel/></y:NodeLabel></y:ShapeNode></data>`;

export const yed = `<graphml xmlns:y="http://www.yworks.com/xml/graphml">
<key id="g" for="node" yfiles.type="nodegraphics"/><key id="s" for="edge" attr.name="speed"/>
<key id="m" for="edge" attr.name="metric"><default>5</default></key>
<graph edgedefault="directed">
<node id="n0">${shape('Ash', 0)}</node>
<node id="n1"><graph><node id="n1::n0">${shape('Elm', 100)}</node><node id="n1::n1">${shape('Oak', 200)}</node></graph></node>
<edge id="e0" source="n0" target="n1::n0"><data key="s"><![CDATA[100]]></data></edge>
<edge id="e1" source="n1::n0" target="n1::n1"><data key="e"><y:PolyLineEdge><y:EdgeLabel>40G</y:EdgeLabel></y:PolyLineEdge></data></edge>
</graph></graphml>`;

export const nodeLink = JSON.stringify({
  directed: false,
  graph: { name: 'grove', demands: { 0: { 2: 3 } } },
  nodes: [
    { id: 0, name: 'Ash', pos: [10, 50] },
    { id: 1, pos: [11, 50] },
    { id: 2, name: 'Ash', pos: [12, 50] },
  ],
  edges: [
    { source: 0, target: 1, dist: 71, ecmp_fwd: { uni: 3 } },
    { source: 1, target: 2, capacity_gbps: 2.5 },
  ],
});

export const net2planOld = `<network name="Grove"><physicalTopology>
<node name="Ash" xCoord="100" yCoord="200"/><node name="Elm" xCoord="300" yCoord="400"/>
<link originNodeId="0" destinationNodeId="1" linkCapacityInErlangs="10" linkLengthInKm="7"/>
<link originNodeId="1" destinationNodeId="0" linkCapacityInErlangs="4" linkLengthInKm="7"/>
</physicalTopology><demandSet><demandEntry ingressNodeId="1" egressNodeId="0" offeredTrafficInErlangs="0.5"/></demandSet></network>`;

export const net2plan = `<network version="6">
<node id="3" name="ANYCASTORIGIN," xCoord="0" yCoord="0"/>
<node id="4" name="Ash" xCoord="1" yCoord="50"/><node id="5" name="Elm" xCoord="2" yCoord="51"/>
<layer id="1" name="WDM" isDefaultLayer="true" linkCapacityUnitsName="Frequency slots">
<link id="6" originNodeId="4" destinationNodeId="5" capacity="320"/></layer>
<layer id="2" name="IP" linkCapacityUnitsName="Gbps" demandTrafficUnitsName="Mbps">
<link id="7" originNodeId="3" destinationNodeId="4" capacity="1.797E308"/>
<link id="8" originNodeId="4" destinationNodeId="5" capacity="10" bidirectionalPairId="9"><attribute key="ospf-linkWeight" value="3"/></link>
<link id="9" originNodeId="5" destinationNodeId="4" capacity="10" bidirectionalPairId="8"><attribute key="ospf-linkWeight" value="3"/></link>
<demand id="10" ingressNodeId="4" egressNodeId="5" offeredTraffic="700"/></layer>
<srg id="11" links="9"/><srg id="12"><link id="8"/></srg></network>`;

export const repetita = `NODES 3
label x y
Ash,+North 1.5 50
Elm 0.0 0.0
Oak 3 52

EDGES 4
label src dest weight bw delay
e0 0 1 10 1000000 5
e1 1 0 10 1000000 5
e2 1 2 10 2000 5
e3 2 1 30 2000 5
`;

export const repetitaDemands = 'DEMANDS 2\nlabel src dest bw\nd0 2 0 300\nd1 0 1 0\n';

export const pyntm = `INTERFACES_TABLE
node_object_name\tremote_node_object_name\tname\tcost\tcapacity\tcircuit_id
Ash\tElm\tge0\t4\t100\t1
Ash\tElm\tge1\t4\t10\t2
Elm\tAsh\tge1\t4\t100\t2
Elm\tAsh\tge0\t4\t100\t1

NODES_TABLE
name\tlon\tlat
Oak\t5\t120

DEMANDS_TABLE
source\tdest\ttraffic\tname
Ash\tElm\t5\t''
Ash\tElm\t7\t''

RSVP_LSP_TABLE
source\tdest\tname
Ash\tElm\ttunnel
`;

export const linkList = 'Plan 2027;;\n\nFrom;To;Capacity (Gbit/s);Metric\nAsh;Elm;2,5;10\nElm;"Oak";10;20\n';
export const matrix = 'Mbit/s,Ash,Elm,Oak\nAsh,-,500.5,1000\nElm,,7,0\nOak,250,,-\n';

export const scenarioJson = `{
  "format": "headroom-scenario/1",
  "nodes": [{ "id": "Ash" }, { "id": "Elm" }],
  "links": [
    { "id": "L1", "from": "Ash", "to": "Elm", "capacity": "10G" }
  ],
  "demands": [{ "id": "D1", "from": "Ash", "to": "Elm", "rate": "1G" }]
}`;
