// Runs first, on whatever Node the user has, so it keeps to what old ones can parse.

/** Vite's bundler needs `require` of ES modules, which came in 20.19 and 22.12. */
const [major, minor] = process.versions.node.split('.').map(Number);
if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))) {
  console.error(
    `zigpen: this is Node ${process.versions.node}. It needs 20.19 or a later 20, or 22.12 or later.`,
  );
  process.exit(1);
}
