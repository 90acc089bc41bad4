/** The schemas in which a work can be described. */
export type DescriptiveSchema = 'marc' | 'mods' | 'dc';

/** A packaging norm. Whatever differs between the norms is stated here, and nowhere else. */
export interface Profile {
  readonly name: string;
  /** The norm and its version, as packages cite it. It also names the norm's file in a store. */
  readonly norm: string;
  /** What the first row of `tab_corp.txt` calls the norm. */
  readonly normLabel: string;
  /** The `LABEL` of the structural map that mirrors `objetos/`. */
  readonly packageMapLabel: string;
  readonly hasMapOfWork: boolean;
  /** Whether `derivados/` has a folder for each format. */
  readonly sortsDerivativesByFormat: boolean;
  /** Whether a collection's control batches are kept in a bag of their own. */
  readonly hasControlBags?: boolean;
  /** When a work comes with records in several schemas, the earliest here describes it. */
  readonly preferredSchemas: readonly [DescriptiveSchema, ...DescriptiveSchema[]];
  /** What the norm asks of the stores. */
  readonly copyPolicy: { readonly copies: number; readonly sites: number };
}
