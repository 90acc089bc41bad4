import { objectIn } from '../../premis/read-xml';
import type { Division, WorkMap } from '../../records/work-metadata';
import { endTag } from '../../xml/write';
import { fileSection } from '../file-section';
import { descriptiveSections, environmentSections, objectSection, rightsSection } from '../metadata-sections';
import { packageMap } from '../package-map';
import type { MetsElement } from '../read/parts';
import { entitiesIn, holdsFileRights } from '../read/sections';
import { workMap } from '../work-map';
import { inChunks, rootTag } from '../write';
import { copyOf } from './carry-over';
import type { MetsRevision } from './revision';
import { RevisedSections } from './sections';
import type { MetsSurvey } from './survey';

/** The next version's METS, streamed from the last one's `parts`. It loses no event, no record and no division. */
export function reviseMets(
  parts: AsyncIterable<MetsElement[]>,
  survey: MetsSurvey,
  revision: MetsRevision,
): AsyncIterable<string> {
  return inChunks(sectionsOf(parts, survey, revision));
}

async function* sectionsOf(
  parts: AsyncIterable<MetsElement[]>,
  survey: MetsSurvey,
  revision: MetsRevision,
): AsyncGenerator<Iterable<string>> {
  const { metadata, superseded } = revision;
  const sections = new RevisedSections(survey, revision);
  yield [rootTag()];
  for await (const batch of parts) {
    for (const part of batch) {
      if (part.name === 'metsHdr')
        yield [copyOf(part).markup, ...descriptiveSections(metadata, superseded.descriptive)];
      const [owner] = part.name === 'amdSec' ? entitiesIn(part, 'object').map(objectIn) : [];
      if (owner?.id === revision.id) yield [...sections.ofPackage(part), ...rightsSection(metadata, superseded.rights)];
      else if (holdsFileRights(part)) yield [copyOf(part).markup];
      else if (owner?.category === 'file') yield await sections.ofFile(part, owner.id);
    }
  }
  yield environmentSections(revision);
  for await (const object of revision.objects) yield objectSection(object);
  yield fileSection(revision);
  if (survey.workMap) yield workMap({ ...revision, suppliedMap: revisedMap(survey.workMap, survey, revision) });
  yield packageMap(revision, superseded.descriptive);
  yield [endTag('mets:mets')];
}

/** A file's successor comes before it in every division that shows it, and a label that was the title follows the title. */
function revisedMap({ label, root }: WorkMap<string>, survey: MetsSurvey, revision: MetsRevision): WorkMap<string> {
  const successors = new Map(
    revision.derived.filter(({ replaces }) => replaces).map(({ id, sourceId }) => [sourceId, id]),
  );
  const repointed = (division: Division<string>): Division<string> => ({
    ...division,
    files: division.files.flatMap((id) => [successors.get(id) ?? [], id].flat()),
    children: division.children.map(repointed),
  });
  const retitled = (text?: string): string | undefined =>
    text === survey.metadata.title ? revision.metadata.title : text;
  return { label: retitled(label), root: { ...repointed(root), label: retitled(root.label) } };
}
