import { createLucideIcon } from '@lucide/vue';

export const EndMill = createLucideIcon('end-mill', [
  ['path', { d: 'M8 2v17a3 3 0 0 0 3 3h2a3 3 0 0 0 3-3V2', key: 'outline' }],
  ['path', { d: 'm8 12 8-4M8 18l8-4', key: 'flutes' }],
]);
