// The words that the norms fix for the control files.

export const ENCODING_LINE = '# Codificación: UTF-8';
export const LINE_END = '\r\n';
export const KINDS = { folder: 'carpeta', file: 'fichero' } as const;
export const REMOVED = 'NO PRESERVADO. ELIMINADO del SIP.';
export const FORMAT_REGISTRY = 'PRONOM';

/** How the path of a file that lay beside the work's folder starts. Such a file is kept, but was not delivered in it. */
export const BESIDE = '../';

/** The first line of a migration's files, and how their second starts. */
export const MIGRATION_HEADING = ['Codificación: UTF-8', 'Comentario: '] as const;
export const MIGRATION_NORM_LABEL = 'normativa_AIP';
