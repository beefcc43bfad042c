/** A column's name, without what spelling adds to it. */
export const keyOf = (name: string): string => name.toLowerCase().replace(/[^\p{L}\d]/gu, '');

export const ADDRESS =
  /^(v|p|virt|phys|virtual|physical|mem|memory|data|hex)?addr(ess)?(hex|dec)?(0x|64|32|\d)?$/;

/** What libCacheSim's traces call an object, and numbers that stand for a page or a block. */
export const OBJECT = /^((obj|object|block|page)(id|no|num|number)?|key|lbn|lba|pfn|vpn)$/;

/** The names among those that prose does not have. */
export const OBJECT_ID = /^(objid|lbn|lba|pfn|vpn)$/;

export const OPERATION =
  /^(op|operation|opcode|rw|readwrite|type|kind|access|accesstype|cmd|command)\d?$/;

/** Columns of truth values. */
export const IS_STORE = /^(is)?(write|store|wr|we|wen|writeenable)(flag|op|access)?$|^isw$/;
export const IS_LOAD = /^(is)?(read|load|rd)(flag|op|access)?$|^isr$/;

export const PROCESS = /^(pid|tgid|asid|process|processid)$/;
