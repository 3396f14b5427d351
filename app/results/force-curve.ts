export { drivingReaction } from './history.ts';
