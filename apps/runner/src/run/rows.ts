import { wrapped } from '../wrap.js';

export const seconds = (value: number): string => `${value.toFixed(value < 10 ? 3 : 1)} s`;
export const mebibytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MiB`;
export const count = (value: number): string => String(value).replace(/\B(?=(\d{3})+$)/g, ',');
export const row = (name: string, text: string): string => wrapped(`  ${name.padEnd(18)} `, text);
