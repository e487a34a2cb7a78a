/**
 * The page may run its own scripts and WebAssembly, and may talk to no origin but its own. Inline styles are allowed
 * because plots and popovers make them. The build puts this in a meta tag, so that it holds on any static host.
 */
export const SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self' blob:",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self' data:",
  "img-src 'self' blob: data:",
  "media-src 'self' blob:",
  "connect-src 'self' blob: data:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
