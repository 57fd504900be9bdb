// The embed.js that `zigpen build` copies into a site. It has no server unless the page names one.
import { startFromScript } from './start-from-script.ts';

startFromScript({ script: import.meta.url, precompiled: true });
