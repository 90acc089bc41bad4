import type { EmbeddedRecord, WorkMetadata } from './work-metadata';

// The markup is our own writing, in which `<`, `>` and `"` stand for themselves only as markup inside a tag.
const START_TAG = /<[^/][^>]*>/g;
const ATTRIBUTE = / ([^\s=]+)="([^"]*)"/g;
/** The attributes of type `xs:ID`, and those that refer to them, in MODS, MARCXML, PREMIS and METSRights. */
const IDENTIFIES = /^(ID|id|xml:id|xmlID|RIGHTSHOLDERID|CONTEXTID)$/;
const REFERS = /^(IDREF|\w+XmlID|RIGHTSHOLDERIDS|CONTEXTIDS)$/;

/**
 * An `xs:ID` must be unique in the whole METS, and each record chose its own alone. One that is taken, or that starts
 * with `_` as the METS's own do, is changed in the embedded copy, together with that record's references to it.
 */
export function withDistinctIds(metadata: WorkMetadata): WorkMetadata {
  const distinct = keepingIdsApart();
  return {
    ...metadata,
    descriptive: metadata.descriptive.map(distinct),
    custody: distinct(metadata.custody),
    rights: metadata.rights.map(distinct),
    source: metadata.source.map(distinct),
    provenance: metadata.provenance.map(distinct),
  };
}

/** The same, for any records. It is the later ones that give way. */
export function withIdsApart(records: readonly EmbeddedRecord[]): EmbeddedRecord[] {
  return records.map(keepingIdsApart());
}

function keepingIdsApart(): (record: EmbeddedRecord) => EmbeddedRecord {
  const taken = new Set<string>();
  let count = 0;
  const unusedLike = (id: string): string => {
    const candidate = `supplied${++count}-${id}`;
    return taken.has(candidate) ? unusedLike(id) : candidate;
  };

  return (record) => {
    const changed = new Map<string, string>();
    const identified = changeAttributes(record.xml.markup, IDENTIFIES, (id) => {
      const own = taken.has(id) || id.startsWith('_') ? unusedLike(id) : id;
      taken.add(own);
      if (!changed.has(id)) changed.set(id, own);
      return own;
    });
    if (identified === record.xml.markup) return record;
    const markup = changeAttributes(identified, REFERS, (ids) => ids.replace(/\S+/g, (id) => changed.get(id) ?? id));
    return { ...record, xml: { markup } };
  };
}

function changeAttributes(markup: string, names: RegExp, change: (value: string) => string): string {
  return markup.replace(START_TAG, (tag) =>
    tag.replace(ATTRIBUTE, (whole, name: string, value: string) =>
      names.test(name) ? ` ${name}="${change(value)}"` : whole,
    ),
  );
}
