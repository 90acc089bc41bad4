import type { DeliveredPath } from '../../naming/delivered-path';
import { type Problem, warning } from '../../problem';
import type { ReadRecord } from '../choose';
import type { SuppliedStructure } from '../work-metadata';
import { Locator } from './locate';
import { placeLayout } from './structure';

export interface Preferred {
  /** The records that count: every METS but the best is only kept, unless it alone has a description. */
  readonly records: readonly ReadRecord[];
  readonly structure?: SuppliedStructure;
  readonly problems: readonly Problem[];
}

const CALLED_LOADING = /(?<![a-z])(mets[ _-]?(de[ _-]?)?)?(carga|loading)(?![a-z])/i;
const CALLED_PRESERVATION = /preservaci|preservation/i;
const MASTER = /\.(tiff?|jp2|dng|wav|mxf|mkv)$/i;

/** A work may come with a METS for preservation, one for loading a web site, and one for each page or parent. */
export function preferMets(
  records: readonly (ReadRecord & { readonly path: DeliveredPath })[],
  files: readonly DeliveredPath[],
): Preferred {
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
  const counting = [...others, ...new Set([best.record, describing.record])];
  // One that lies beside the works speaks of the files of them all.
  if (best.record.beside) return { records: counting, problems: [] };
  return {
    records: counting,
    structure: best.placed.named.length > 0 ? best.placed.structure : undefined,
    problems: best.placed.warnings.map(({ code, message }) => warning(code, message, best.record.name)),
  };
}
