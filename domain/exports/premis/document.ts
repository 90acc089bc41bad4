import { NAMESPACES, PREMIS_SCHEMA } from '../../mets/vocabulary';
import { endTag, startTag, XML_DECLARATION } from '../../xml/write';
import type { PremisVersion } from './conformance';
import { entitiesOf, type History, outlineOf } from './entities';
import { xmlOf } from './unit';

/** 2.2 is the first of its line with every kind of rights statement, and is also valid as 2.3. */
const EDITIONS = {
  2: {
    version: '2.2',
    namespace: 'info:lc/xmlns/premis-v2',
    schema: 'http://www.loc.gov/standards/premis/v2/premis-v2-2.xsd',
  },
  3: { version: '3.0', namespace: NAMESPACES.premis, schema: PREMIS_SCHEMA },
} as const;

/** Nothing comes until the METS has been read through once, so a damaged one gives no half document. */
export async function* premisDocument(history: History, edition: PremisVersion): AsyncGenerator<string> {
  const outline = await outlineOf(history, edition);
  const { version, namespace, schema } = EDITIONS[edition];
  const root = startTag('premis:premis', {
    'xmlns:premis': namespace,
    'xmlns:xsi': NAMESPACES.xsi,
    'xsi:schemaLocation': `${namespace} ${schema}`,
    version,
  });
  yield `${XML_DECLARATION}${root}\n`;
  for await (const batch of entitiesOf(history, outline, edition)) {
    if (batch.length > 0) yield batch.map((entity) => `${xmlOf(entity).markup}\n`).join('');
  }
  yield `${endTag('premis:premis')}\n`;
}
