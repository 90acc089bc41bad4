import type { DeliveredPath } from '../../naming/delivered-path';
import { type Problem, warning } from '../../problem';
import type { LocatedRecord } from '../subjects';
import type { EmbeddedRecord, SuppliedStructure } from '../work-metadata';
import { Locator } from './locate';
import { placeLayout } from './structure';

export interface Preferred {
  /** The records that count: of a METS that is not the best, only its PREMIS, unless it alone has a description. */
  readonly records: readonly LocatedRecord[];
  readonly structure?: SuppliedStructure;
  readonly problems: readonly Problem[];
}

const CALLED_LOADING = /(?<![a-z])(mets[ _-]?(de[ _-]?)?)?(carga|loading)(?![a-z])/i;
const CALLED_PRESERVATION = /preservaci|preservation/i;
const MASTER = /\.(tiff?|jp2|dng|wav|mxf|mkv)$/i;

/** A work may come with a METS for preservation, one for loading a web site, and one for each page or parent. */
export function preferMets(records: readonly LocatedRecord[], files: readonly DeliveredPath[]): Preferred {
  const others = records.filter(({ mets }) => !mets);
  const locator = new Locator(files);
  const ranked = records
    .flatMap((record) => {
      if (!record.mets) return [];
      const placed = placeLayout(record.mets.layout, record.path, locator);
      const merits = [
        !record.beside,
        placed.named.length > 0,
        !CALLED_LOADING.test(record.name),
        placed.named.filter((path) => MASTER.test(path)).length,
        CALLED_PRESERVATION.test(record.name),
        Boolean(record.descriptions?.length),
        record.mets.hasTechnicalMetadata,
        placed.named.length,
      ];
      return [{ record, placed, merits: merits.map(Number) }];
    })
    .sort((a, b) => b.merits.map((merit, at) => merit - (a.merits[at] ?? 0)).find(Boolean) ?? 0);

  const [best] = ranked;
  if (!best) return { records, problems: [] };
  const describing = ranked.find(({ record }) => record.descriptions?.length) ?? best;
  const whole = new Set([best.record, describing.record]);
  const lesser = records.filter((record) => record.mets && !record.beside && !whole.has(record));
  const counting = [...others, ...whole, ...lesser.map(premisOf)];
  // One that lies beside the works speaks of the files of them all.
  if (best.record.beside) return { records: counting, problems: [] };
  return {
    records: counting,
    structure: best.placed.named.length > 0 ? best.placed.structure : undefined,
    problems: best.placed.warnings.map(({ code, message }) => warning(code, message, best.record.name)),
  };
}

function premisOf({ name, kind, beside, path, mets, origins, rights, provenance }: LocatedRecord): LocatedRecord {
  const only = (records: readonly EmbeddedRecord[] = []): EmbeddedRecord[] =>
    records.filter(({ mdType }) => mdType.startsWith('PREMIS'));
  return { name, kind, beside, path, mets, origins, rights: only(rights), provenance: only(provenance) };
}
