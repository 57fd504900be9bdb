import fs from 'node:fs';
import path from 'node:path';

const folder = path.join(import.meta.dirname, 'generators');
const read = (name: string) => fs.readFileSync(path.join(folder, name), 'utf8');

const TWO = 'a();\n\n  b();\n';

/** Markup that names Zig as its language, and the text that it holds. The short ones are model-written. */
export const BLOCKS: [name: string, markup: string, text: string][] = [
  ...fs
    .readdirSync(folder)
    .filter((name) => name.endsWith('.html'))
    .map((name): [string, string, string] => [name, read(name), read('source.zig')]),
  [
    'GitHub',
    '<div class="highlight highlight-source-zig"><pre><span class="pl-k">a</span>();\n\n  b();</pre><button>Copy</button></div>',
    TWO,
  ],
  ['a lang attribute', '<pre lang="zig"><code>a();\n\n  b();\n</code></pre>', TWO],
  [
    'Sphinx',
    '<div class="highlight-zig notranslate"><div class="highlight"><pre><span></span>a();\n\n  b();\n</pre></div></div>',
    TWO,
  ],
  [
    'Pandoc',
    '<div class="sourceCode"><pre class="sourceCode zig"><code><span id="c1"><a href="#c1" aria-hidden="true" tabindex="-1"></a>a();</span>\n<span></span>\n<span>  b();</span></code></pre></div>',
    TWO,
  ],
  [
    'Rouge with a table inside the block',
    '<div class="language-zig highlighter-rouge"><pre class="highlight"><code><table><tbody><tr><td class="rouge-gutter gl"><pre class="lineno">1\n2\n3\n</pre></td><td class="rouge-code"><pre>a();\n\n  b();\n</pre></td></tr></tbody></table></code></pre></div>',
    TWO,
  ],
  [
    'a table row for each line',
    '<pre data-lang="zig"><code><table>\n<tr><td>1</td><td>a();\n</td></tr>\n<tr><td>2</td><td></td></tr>\n<tr><td>3</td><td>  b();</td></tr></table></code></pre>',
    TWO,
  ],
  [
    'lines that end in <br>',
    '<pre class="language-zig"><span class="token-line">a();<br></span><span class="token-line"><br></span><span class="token-line">  b();<br></span></pre>',
    TWO,
  ],
  [
    'a <div> for each line',
    '<pre data-language="zig"><code><div><div class="gutter">1</div><div>a();</div></div><div><div>\n</div></div><div>  b();</div></code></pre>',
    TWO,
  ],
  [
    'line elements with no newlines',
    '<pre class="lang-zig"><span class="line">a();</span><span class="line"></span><span class="line">  b();</span></pre>',
    TWO,
  ],
  ['indentation of the HTML', '<pre><code class="zig">\n\n\t  a();\n\n\t    b();\n\t</code></pre>', TWO],
  ['CRLF and a comment', '<pre class="language-zig">a();<!-- no -->\r\n\r\n  b();\r\n</pre>', TWO],
  [
    'entities',
    '<pre class="language-zig">a(&quot;&lt;&amp;amp;&nbsp;&#x1F600;&eacute;&quot;);\n&nbsp;&nbsp;b();</pre>',
    'a("<&amp;\u00a0😀é");\n  b();\n',
  ],
  ['a block that is only a number', '<pre class="language-zig line-numbers"><code>12</code></pre>', '12\n'],
];
