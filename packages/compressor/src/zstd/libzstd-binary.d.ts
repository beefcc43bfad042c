/** The binary of @bokuweb/zstd-wasm, put here by tools/build/compile-kernel.js. */
export function libzstdBase64(): string;
