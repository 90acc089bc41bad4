import { randomUUID } from 'node:crypto';
import { lstat, mkdir, rename, rm } from 'node:fs/promises';
import { messageOf, UsageError } from '../../domain/failures';
import { type DeliveredPath, pathToText } from '../../domain/naming/delivered-path';
import { onDisc } from '../bytes/disc';
import { type SystemPath, systemPath } from '../bytes/system-path';

/** A folder that is filled under a hidden name, so that one under its own name is always whole. */
export class DraftFolder {
  private readonly name = `.legajo-${randomUUID()}`;

  private constructor(private readonly parent: DeliveredPath) {}

  /** Refuses at once if `finalName` is taken. */
  static async in(parent: DeliveredPath, finalName: string): Promise<DraftFolder> {
    const draft = new DraftFolder(parent);
    await draft.requireVacant(finalName);
    try {
      await mkdir(draft.pathOf(''), { recursive: true });
    } catch (thrown) {
      throw new UsageError(
        'bad-destination',
        `Cannot write to ${pathToText(parent)} (${messageOf(thrown)}). Choose another folder.`,
      );
    }
    return draft;
  }

  pathOf(path: string): SystemPath {
    return systemPath(this.parent, path === '' ? this.name : `${this.name}/${path}`);
  }

  async makeFolder(path: string): Promise<void> {
    await onDisc(this.pathOf(path), mkdir(this.pathOf(path), { recursive: true }));
  }

  async publishAs(name: string): Promise<void> {
    await this.requireVacant(name);
    await onDisc(systemPath(this.parent, name), rename(this.pathOf(''), systemPath(this.parent, name)));
  }

  async discard(): Promise<void> {
    await rm(this.pathOf(''), { recursive: true, force: true });
  }

  private async requireVacant(name: string): Promise<void> {
    const path = systemPath(this.parent, name);
    if (!(await lstat(path).catch(() => undefined))) return;
    throw new UsageError(
      'destination-exists',
      `${path.toString()} already exists, and is never overwritten. Choose another folder.`,
    );
  }
}
