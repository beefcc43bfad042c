/** Linux gives paths to shared, huge-page and `memfd` memory too, though no disk holds it. */
const IN_MEMORY = /^\/(dev\/|run\/shm\/|SYSV[\da-f]{8}|memfd:|anon_hugepage|secretmem|\[aio\])/;

/** Whether a mapping of this name, in a core's notes or in `/proc`, shows a file on disk. */
export const isMappedFile = (name = ''): boolean => name.startsWith('/') && !IN_MEMORY.test(name);
