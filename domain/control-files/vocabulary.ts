/** The words that the norms fix for the control files. */

export const ENCODING_LINE = '# Codificación: UTF-8';
export const LINE_END = '\r\n';
export const KINDS = { folder: 'carpeta', file: 'fichero' } as const;
export const REMOVED = 'NO PRESERVADO. ELIMINADO del SIP.';
export const FORMAT_REGISTRY = 'PRONOM';

/** How the path of a file that lay beside the work's folder starts. Such a file is kept, but was not delivered in it. */
export const BESIDE = '../';
