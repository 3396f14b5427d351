// Lets Node load the source itself. Vitest's own loader makes a getter of every import, which slows inner loops.
import { register } from 'node:module';

process.setSourceMapsEnabled(true);
register('./typescript-hooks.js', import.meta.url);
