import { expect, test } from 'vitest';
import { folderWith } from '../support/cli.ts';
import { GUESSING, printing } from '../support/programs.ts';
import { eventually, pageOf, serveFolder, snippet, useHostPages } from './support.ts';

const { server, visit, open } = useHostPages();

test('a widget draws a progress line as a terminal does, under the documented policy', async () => {
  const ui = (await open(snippet(printing('10%\r99%\n')))).widget();
  expect(await ui.call()).toMatchObject({ stderr: '10%\r99%\n' });
  await eventually(() => ui.output('stderr')).toBe('99%\n');
});

test('where it cannot wait for input, it says that stdin was empty and shows the field', async () => {
  const ui = (await open(snippet(GUESSING))).widget();
  await ui.run();
  expect(await ui.cell('outcome').innerText()).toMatch(
    /EndOfStream[^]*stdin, which was empty\. Fill in stdin above/,
  );
  await ui.element.getByRole('textbox', { name: 'stdin' }).fill('7\n');
  expect(await ui.call()).toMatchObject({ stdout: 'Guess: Right!\n', notices: [] });
});

test("on an isolated page it waits for the reader, but not in a script's run", async () => {
  const tag = `<script type="module" src="${server.url}/embed.js"></script>`;
  const headers = {
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
  };
  const { widget } = await visit(
    await serveFolder(folderWith({ 'index.html': pageOf(snippet(GUESSING).repeat(2), tag) }), { headers }),
  );
  await widget().button('Run').click();
  const status = () => widget().element.getByRole('status').textContent();
  await eventually(status).toBe('Guess:\nWaiting for input.');
  await widget().element.getByLabel('Input for the program').pressSequentially('7\n');
  await eventually(() => widget().output('output')).toBe('Guess: 7\nRight!\n');
  await eventually(status).toBe('Finished: exit 0. Output: Guess: Right!');
  expect(await widget().element.evaluate(({ shadowRoot }) => shadowRoot.activeElement?.part.value)).toBe(
    'run',
  );
  expect(await widget(undefined, 1).call()).toMatchObject({ error: 'EndOfStream' });
});
