// Vite's configuration for all that runs in a browser, shared by the build and `npm run dev`.
import path from 'node:path';
import { notePackages } from './notices.mjs';

const root = path.resolve(import.meta.dirname, '..');

export const webConfig = () => ({
  root: path.join(root, 'web'),
  cacheDir: path.join(root, 'node_modules/.cache/zigpen/vite'),
  configFile: false,
  publicDir: false,
  logLevel: 'warn',
  base: './',
  plugins: [notePackages],
  worker: { format: 'es' },
  experimental: {
    // Scripts find their files beside them, on any origin. The page is also served at /s/:id, so it cannot.
    renderBuiltUrl: (file, { hostType }) => (hostType === 'html' ? `/${file}` : { relative: true }),
  },
  build: {
    outDir: path.join(root, 'dist/web'),
    emptyOutDir: true,
    // The first versions with light-dark(), which the build would otherwise rewrite.
    target: ['chrome123', 'firefox120', 'safari17.5'],
    // A strict CSP blocks data: URLs.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});
