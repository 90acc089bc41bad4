import { UsageError } from '../failures';
import type { DescriptiveSchema, Profile } from '../profiles/profile';
import { element } from '../xml/write';
import { asTitle } from './contents';
import { dublinCoreOf } from './dublin-core/statements';
import { marcXml } from './marc/marcxml';
import { RECORD_NAMESPACES } from './namespaces';
import type { EmbeddedRecord, WorkMetadata } from './work-metadata';

/** A new monograph in Unicode, catalogued at the abbreviated level. */
const LEADER = '00000nam a22000003  4500';

const TITLE_ALONE: Record<DescriptiveSchema, (title: string) => Omit<EmbeddedRecord, 'supplied'>> = {
  marc: (value) => ({
    mdType: 'MARC',
    xml: marcXml({ leader: LEADER, fields: [{ tag: '245', indicators: '00', subfields: [{ code: 'a', value }] }] }),
  }),
  mods: (title) => ({
    mdType: 'MODS',
    xml: element('mods', { xmlns: RECORD_NAMESPACES.mods }, element('titleInfo', {}, element('title', {}, title))),
  }),
  dc: (value) => dublinCoreOf([{ term: 'dc:title', value }]).record,
};

/** A record that holds a title and nothing else, in the schema that the profile prefers. */
export function minimalDescription(text: string, profile: Profile): Pick<WorkMetadata, 'title' | 'descriptive'> {
  const title = asTitle(text);
  if (title === undefined) throw new UsageError('blank-title', 'The title is blank.');
  return { title, descriptive: [{ ...TITLE_ALONE[profile.preferredSchemas[0]](title), supplied: false }] };
}
