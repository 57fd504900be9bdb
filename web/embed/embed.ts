// /embed.js. Its server is the one that it came from.
import { startFromScript } from './start-from-script.ts';

const script = import.meta.url;
startFromScript({ script, server: new URL('.', script).href });
