export { denseOptions } from './method-schema.ts';
