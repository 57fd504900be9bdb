export const STYLES = `
:root { color-scheme: light dark; --accent: #9a4b00; --muted: #5c5f66; --line: #d9d9de; --panel: #f4f4f6; }
@media (prefers-color-scheme: dark) {
  :root { --accent: #f7a41d; --muted: #a6a9b1; --line: #34363c; --panel: #1d1e22; }
}
body { font: 16px/1.55 system-ui, sans-serif; max-width: 72rem; margin: 0 auto; padding: 1.5rem;
  display: grid; grid-template-columns: 16rem minmax(0, 1fr); gap: 0 2.5rem; }
header { grid-column: 1 / -1; }
nav { position: sticky; top: 1rem; align-self: start; margin-top: 1.6rem; }
nav a { display: block; padding: 0.15rem 0; text-decoration: none; }
a { color: var(--accent); }
code, pre { font: 0.875em/1.5 ui-monospace, monospace; overflow-wrap: anywhere; }
pre { background: var(--panel); border-radius: 6px; padding: 0.75rem 1rem; white-space: pre-wrap; }
section { border-top: 1px solid var(--line); padding-bottom: 0.5rem; }
h3 { margin-bottom: 0.25rem; }
p { margin: 0.4rem 0; }
dl { display: grid; grid-template-columns: 4.5rem minmax(0, 1fr); margin: 0.5rem 0; }
dt, .method { color: var(--muted); }
dd { margin: 0; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
th, td { padding: 0.3rem 1rem 0.3rem 0; text-align: left; vertical-align: baseline; }
th { width: 22%; }
th code, h3 code { font-weight: 700; }
@media (max-width: 50rem) {
  body { display: block; }
  nav { position: static; }
  tr, th, td { display: block; width: auto; padding: 0; }
  tr { margin: 0.6rem 0; }
}
`;
