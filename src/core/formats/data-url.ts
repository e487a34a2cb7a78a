/** A PNG, JPEG or WebP as text that an SVG or a page can hold. The three differ in their first byte. */
export function pictureUrl(bytes: Uint8Array): string {
  const type = { 0x89: 'png', 0xff: 'jpeg' }[bytes[0]] ?? 'webp';
  return `data:image/${type};base64,${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))}`;
}

/** Undefined for any other text. */
export function pictureBytes(url: string): Uint8Array<ArrayBuffer> | undefined {
  const [head] = /^data:image\/(png|jpeg|webp);base64,/.exec(url) ?? [];
  try {
    return head ? Uint8Array.from(atob(url.slice(head.length)), (letter) => letter.charCodeAt(0)) : undefined;
  } catch {
    return undefined;
  }
}
