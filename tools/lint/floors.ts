/**
 * The folders whose order is declared, with their floors, lowest first. What shares a floor stands
 * apart: neither imports the other. docs/development/architecture.md says what each floor is for.
 */
export const floors = {
  'packages/vmm/src': [
    ['contract'],
    ['cpu'],
    ['memory'],
    ['swap'],
    ['paging'],
    ['tier', 'models'],
    ['daemon'],
    ['kernel'],
    ['index.ts'],
  ],
};
