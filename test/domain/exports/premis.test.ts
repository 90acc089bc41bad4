import { readdirSync, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { premisDocument } from '../../../domain/exports/premis/document';
import { partsOf } from '../../../domain/mets/read/parts';
import { agentOf } from '../../../domain/premis/agent';
import { readXml } from '../../../domain/xml/read';
import { serialise } from '../../../domain/xml/serialise';
import { outermost } from '../../../domain/xml/tree';
import { corpus, describeWith } from '../../support/requirements';
import { premisComplaints, textsIn } from './judges';

const PACKAGE = '00100001-0000-4000-8000-000000000000';
const LOGGED = '11111111-1111-5111-8111-111111111111';
const V2 = 'xmlns="info:lc/xmlns/premis-v2"';

const tag = (name: string, ...content: string[]) => `<${name}>${content.join('')}</${name}>`;
const id = (name: string, value: string) => tag(name, tag(`${name}Type`, 'UUID'), tag(`${name}Value`, value));
const object = (category: string, value: string, ...content: string[]) =>
  `<object xsi:type="${category}">${id('objectIdentifier', value)}${content.join('')}</object>`;
const section = (name: string, xml: string, status = '') =>
  `<m:amdSec><m:${name} STATUS="${status}"><m:mdWrap><m:xmlData>${xml}</m:xmlData></m:mdWrap></m:${name}></m:amdSec>`;
const supplied = (xml: string) => section('digiprovMD', xml, 'supplied');

async function documentOf(version: 2 | 3, ...sections: string[]) {
  const mets = `<m:mets xmlns:m="http://www.loc.gov/METS/" xmlns="http://www.loc.gov/premis/v3"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
    ${section('techMD', object('representation', PACKAGE))}${sections.join('')}</m:mets>`;
  const event = {
    id: LOGGED,
    type: 'fixity check',
    dateTime: '2026-03-01T09:30:00.000Z',
    outcome: 'success',
    detail: 'Read',
    store: 'primary',
    packageId: PACKAGE,
    agents: [agentOf('software', 'Legajo', '1.0')],
  } as const;
  const history = {
    packageId: PACKAGE,
    mets: () => partsOf('mets.xml', Readable.from([Buffer.from(mets)])),
    events: () => Readable.from([[event]]),
  };
  return (await Readable.from(premisDocument(history, version)).toArray()).join('');
}

/** Both documents, once xmllint has accepted them. */
async function validTexts(...sections: string[]) {
  const [three, two] = [await documentOf(3, ...sections), await documentOf(2, ...sections)];
  expect(premisComplaints(three, '3-0')).toEqual([]);
  expect([...premisComplaints(two, '2-2'), ...premisComplaints(two, '2-3')]).toEqual([]);
  return { three: textsIn(three), two: textsIn(two) };
}

describeWith(['schemas', 'xmllint'], 'a PREMIS document', () => {
  const requires = (target: string, purpose: string, characteristic: string) =>
    tag(
      'relationship',
      tag('relationshipType', 'dependency'),
      tag('relationshipSubType', 'requires'),
      id('relatedObjectIdentifier', target),
      tag('relatedEnvironmentPurpose', purpose),
      tag('relatedEnvironmentCharacteristic', characteristic),
    );
  const layer = (name: string, type: string, needs: string) =>
    object(
      'intellectualEntity',
      name,
      tag('environmentFunction', tag('environmentFunctionType', type), tag('environmentFunctionLevel', '1')),
      tag('environmentDesignation', tag('environmentName', name), tag('environmentVersion', 'Version 2')),
      tag('environmentExtension', '<tested xmlns="urn:example">2026-01-01</tested>'),
      requires(needs, 'run', 'minimum'),
    );
  const event = (value: string, date: string, ...rest: string[]) =>
    `<event ${V2}>${id('eventIdentifier', value)}${tag('eventType', 'capture')}${tag('eventDateTime', date)}${rest.join('')}</event>`;

  it('has environments as objects in 3.0, and inside the files that need them in 2.2', async () => {
    const format = tag('objectCharacteristics', tag('format', tag('formatDesignation', tag('formatName', 'Movie'))));
    const { three, two } = await validTexts(
      ...[
        object('file', 'work', format, requires('Player', 'render', 'known to work')),
        layer('Player', 'application', 'System'),
        layer('System', 'operating system', 'Board'),
        layer('Board', 'hardware', 'Player'),
      ].map((xml) => section('techMD', xml)),
    );
    expect(three.environmentName).toEqual(['Player', 'System', 'Board']);
    expect(two).toMatchObject({
      objectIdentifierValue: [PACKAGE, 'work'],
      environmentCharacteristic: ['known to work'],
      environmentPurpose: ['render'],
      swName: ['Player', 'System'],
      swType: ['application', 'operating system'],
      swDependency: ['System', 'Board'],
      hwName: ['Board'],
      tested: Array(3).fill('2026-01-01'),
    });
    expect(two.environmentNote).toContain('Player requires System; run; minimum');
    expect(two.relationship).toBeUndefined();
  });

  it('keeps in 2.2 what only 3.0 has an element for', async () => {
    const { two } = await validTexts();
    expect(two).toMatchObject({ eventDetail: ['Read\nStore: primary'], agentNote: ['Version: 1.0'] });
  });

  it('takes in supplied PREMIS 2, each event once', async () => {
    const scan = supplied(event('scan', '2009-05-04', tag('eventDetail', 'Flatbed')));
    const { three, two } = await validTexts(scan, scan, supplied(event(LOGGED, '2010')));
    for (const texts of [three, two]) {
      expect(texts).toMatchObject({ eventIdentifierValue: ['scan', LOGGED], eventDetail: ['Flatbed'] });
    }
  });

  it('quotes the supplied PREMIS that would make it invalid', async () => {
    const { three, two } = await validTexts(
      supplied(event('vague', 'last spring')),
      supplied(event('impossible', '2009-02-30')),
      supplied(event('odd', '2009', tag('scanner', 'Flatbed'))),
    );
    expect(three.eventIdentifierValue).toEqual(['vague', 'impossible', LOGGED]);
    expect(three.significantPropertiesValue).toEqual([expect.stringContaining('<scanner>Flatbed</scanner>')]);
    expect(two.eventIdentifierValue).toEqual([LOGGED]);
    expect(two.significantPropertiesValue).toHaveLength(3);
  });

  it('states each METSRights record that is in force, and carries it whole', async () => {
    const rights = (category: string, status = 'supplied') =>
      section(
        'rightsMD',
        `<RightsDeclarationMD xmlns="http://cosimo.stanford.edu/sdr/metsrights/" RIGHTSCATEGORY="${category}">
          <RightsDeclaration>R&amp;D</RightsDeclaration></RightsDeclarationMD>`,
        status,
      );
    const inForce = ['PUBLIC DOMAIN', 'LICENSED', 'CONTRACTUAL'].map((category) => rights(category));
    const { three } = await validTexts(...inForce, rights('COPYRIGHTED', 'supplied superseded'));
    expect(three).toMatchObject({
      rightsBasis: ['copyright', 'license', 'other'],
      copyrightStatus: ['public domain'],
      otherRightsBasis: ['contractual'],
      RightsDeclaration: ['R&D', 'R&D', 'R&D'],
    });
  });

  describeWith(['corpus'], 'with the PREMIS of other systems', () => {
    it('is valid in both versions', async () => {
      const entities = ['premis', 'mets']
        .flatMap((folder) => readdirSync(corpus(folder), { recursive: true }).map((name) => corpus(folder, `${name}`)))
        .filter((path) => /premis.*\.xml$/.test(path))
        .flatMap((path) => outermost(readXml(readFileSync(path)).root, ({ namespace }) => /premis/.test(namespace)));
      const { three, two } = await validTexts(...entities.map((entity) => supplied(serialise(entity).markup)));
      for (const texts of [three, two]) {
        for (const name of ['object', 'event', 'agent', 'rightsStatement'])
          expect(texts[name].length).toBeGreaterThan(1);
      }
    });
  });
});
