import type { Xml } from '../xml/write';
import { mixOf } from './mix';
import { pbcoreOf } from './pbcore';
import type { TechnicalProperties } from './properties';

/** What goes in a PREMIS object's `objectCharacteristicsExtension`. Documents have no such standard here. */
export function technicalMetadataXml(
  properties: TechnicalProperties,
  object: { id: string; size: number },
): Xml | undefined {
  switch (properties.medium) {
    case 'image':
      return mixOf(properties, object.size);
    case 'audio':
    case 'video':
      return pbcoreOf(properties, object);
    case 'document':
      return undefined;
  }
}
