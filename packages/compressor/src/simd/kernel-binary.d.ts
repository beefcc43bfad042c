/** The module in assembly/, compiled by tools/build/compile-kernel.js whenever it changes. */
export const kernelBase64: string;
