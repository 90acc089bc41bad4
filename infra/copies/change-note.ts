import { codeOf } from '../../domain/failures';
import { VERSIONS_FOLDER } from '../../domain/package/versions';
import type { Store } from '../stores/store';
import type { PackageHistory, Placement } from './placement';

/**
 * The paths that an unfinished change may have written or deleted, kept in the store until it is over. With them a
 * change can be cleared up when its list of files is lost, and no file that somebody else put there is ever deleted.
 */
export class ChangeNote {
  private constructor(
    private readonly store: Store,
    private readonly path: string,
    private readonly paths: Set<string>,
  ) {}

  static async of(store: Store, { id, path: bag }: PackageHistory['record']): Promise<ChangeNote> {
    const shelf = `${VERSIONS_FOLDER}/${id}`;
    const path = `${shelf}/cambio_en_curso.txt`;
    const text = await store.readAll(path).catch((thrown: unknown) => {
      if (codeOf(thrown) === 'file-missing') return '';
      throw thrown;
    });
    const lines = text.toString().split('\n');
    const own = lines.filter((line) => line.startsWith(`${bag}/`) || line.startsWith(`${shelf}/`));
    return new ChangeNote(store, path, new Set(own));
  }

  has(path: string): boolean {
    return this.paths.has(path);
  }

  async add(placements: readonly Placement[]): Promise<void> {
    const before = this.paths.size;
    for (const { path } of placements) this.paths.add(path);
    if (this.paths.size > before) await this.store.writeFile(this.path, Buffer.from(`${[...this.paths].join('\n')}\n`));
  }

  /** Deletes what the change touched and the store's version has no place for, and then the note. */
  async close(kept: readonly Placement[]): Promise<void> {
    const keep = new Set(kept.map(({ path }) => path));
    await this.store.remove([...this.paths].filter((path) => !keep.has(path)));
    await this.store.remove([this.path]);
  }
}
