export { decompositionOptions } from './method-schema.ts';
