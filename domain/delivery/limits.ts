export const MAX_FILES = 1_000_000;
export const MAX_FOLDER_LEVELS = 64;
export const MAX_RECORD_BYTES = 256_000_000;
