const PAGE_BYTES = 65536;

export function compileBase64(base64: string): WebAssembly.Module {
  return new WebAssembly.Module(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
}

/** Memory that can be posted to other threads, for each to run its own instance over. */
export function sharedMemory(bytes: number): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE_BYTES) + 1;
  return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
}
