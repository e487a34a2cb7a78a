const MOST_CHARACTERS = 120;

/** A name as one file name that every system takes, and that cannot lead into another folder. */
export function safeFileName(name: string): string {
  const plain = name.replace(/[\p{Cc}\p{Cf}/\\:*?"<>|]/gu, '_').replace(/^[.\s]+|[.\s]+$/g, '');
  const [, stem, extension] = /^(.*?)((?:\.\w{1,12}){0,2})$/s.exec(plain) ?? ['', plain, ''];
  const short = [...stem].slice(0, MOST_CHARACTERS).join('') || 'unnamed';
  return `${/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(short) ? '_' : ''}${short}${extension}`;
}
