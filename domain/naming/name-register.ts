import { cleanName, MAX_NAME } from './clean';

/** From the work's folder on. It leaves room for two UUIDs and `data/objetos/` within Windows' 259 characters. */
export const MAX_SIP_PATH = 172;

/** What a folder leaves for the files in it: some of a stem, a number and the longest extension. */
const ROOM_FOR_A_FILE = 26;
const SHORTEST_FOLDER = 10;

export interface Slot {
  readonly folder: string;
  readonly extension: string;
}

/** Hands out the clean names of one SIP: short enough, and distinct even where letter case is ignored. */
export class NameRegister {
  private readonly taken = new Set<string>();
  private readonly folders = new Map<string, string>();
  /** Where numbering goes on from, so that a thousand names in Chinese do not each count from 2. */
  private readonly lastNumber = new Map<string, number>();
  private readonly room: number;

  constructor(workName: string) {
    this.room = MAX_SIP_PATH - workName.length - 1;
  }

  /** Keeps the name of a folder that the norm fixes from being given to anything else. */
  reserve(folder: string): void {
    this.taken.add(folder.toLowerCase());
  }

  /** Levels for which there is no room are left out, and their files go to the deepest folder that fits. */
  folder(base: string, deliveredNames: readonly string[]): string {
    return deliveredNames.reduce((parent, name) => {
      const room = Math.min(MAX_NAME, this.room - parent.length - 1 - ROOM_FOR_A_FILE);
      if (room < SHORTEST_FOLDER) return parent;
      const key = `${parent}/${name}`;
      const path = this.folders.get(key) ?? `${parent}/${this.claim(name, room, [{ folder: parent, extension: '' }])}`;
      this.folders.set(key, path);
      return path;
    }, base);
  }

  /** One stem that is free in all of the slots. */
  stem(deliveredStem: string, slots: readonly Slot[]): string {
    const rooms = slots.map(
      ({ folder, extension }) => Math.min(MAX_NAME, this.room - folder.length - 1) - extension.length,
    );
    return this.claim(deliveredStem, Math.min(...rooms), slots);
  }

  private claim(delivered: string, room: number, slots: readonly Slot[]): string {
    const pathsOf = (name: string): string[] =>
      slots.map(({ folder, extension }) => `${folder}/${name}${extension}`.toLowerCase());
    const clean = cleanName(delivered, room);
    const series = pathsOf(clean).join();

    let name = clean;
    while (pathsOf(name).some((path) => this.taken.has(path))) {
      const number = (this.lastNumber.get(series) ?? 1) + 1;
      this.lastNumber.set(series, number);
      name = `${clean.slice(0, room - `_${number}`.length)}_${number}`;
    }
    for (const path of pathsOf(name)) this.taken.add(path);
    return name;
  }
}
