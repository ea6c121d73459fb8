/** Inside single quotes a POSIX shell gives no character a meaning, but the quote itself. */
export const shellQuoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
