import { describeFailure } from '../../common/failures/failure-text.ts';
import { fromBase64 } from '../../common/text/from-base64.ts';
import { describeValues } from '../../common/schema/describe-values.ts';
import { formatBytes } from '../../common/schema/limits.ts';
import { ROOT_FILE } from '../../common/schema/file-names.ts';
import type { Input } from '../../common/schema/program.ts';
import type { Result } from '../../common/schema/result.ts';
import { formatArgs, formatEnv, formatOptions } from './field-formats.ts';
import type { Pen, PenVariant } from './pen.ts';
import { stripAnsi } from '../results/ansi.ts';
import { leadingVariables } from '../results/frame-values.ts';
import { outcomeOf } from '../results/outcome.ts';
import { isOwnFile } from '../results/trace-steps.ts';
import { letterOf } from '../wording.ts';
import { summarize } from '../compare/describe-difference.ts';

/** Forums limit the length of a post. */
const MAX_OUTPUT = 2000;

const plain = (text: string): string => text.replace(/[\\`*_[\]<>|#&~]/g, '\\$&').replace(/\s+/g, ' ');

function fenced(text: string, language = 'text'): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${text.replace(/\n$/, '')}\n${fence}`;
}

function block(label: string, text = ''): string[] {
  const clipped = text.length > MAX_OUTPUT ? `${text.slice(0, MAX_OUTPUT)}\n… (cut here)` : text;
  return text ? [`${label}:`, fenced(stripAnsi(clipped))] : [];
}

function sources({ program }: PenVariant): string[] {
  const { files, zig, usize, optimize, mode, modules = {}, options = {} } = program;
  const step = program.build?.step ?? mode;
  const command = step && (program.build ? `zig build ${plain(step)}` : `zig ${step}`);
  const build = [zig && `Zig ${zig}`, usize && `${usize}-bit usize`, optimize, command]
    .filter(Boolean)
    .join(', ');
  const alone = Object.keys(files).length === 1;
  return [
    ...Object.entries(files).flatMap(([name, content]) => {
      if (typeof content !== 'string')
        return `${plain(name)}: binary, ${formatBytes(fromBase64(content.base64).length)}`;
      const code = fenced(content, /\.(zig|c)$/.exec(name)?.[1]);
      return alone && name === ROOT_FILE ? code : [`${plain(name)}:`, code];
    }),
    ...(build ? [`Built with: ${build}`] : []),
    ...(program.fail ? [`On purpose, ${plain(describeFailure(program.fail))}.`] : []),
    ...block('Modules', formatEnv(modules)),
    ...block('Build options', formatOptions(program.build?.options ?? options)),
  ];
}

const given = ({ stdin, args = [], env = {} }: Input): string[] => [
  ...block('stdin', stdin),
  ...block('Arguments', formatArgs(args)),
  ...block('Environment', formatEnv(env)),
];

/** Of std's frames, only the first with values: the others would fill the post. */
function valuesOf(result: Result): string {
  const origin = result.errorReturnTrace.find((frame) => leadingVariables(frame).length > 0);
  return describeValues(result, (frame) => isOwnFile(frame.file) || frame === origin).join('\n');
}

/** A forum post. `results` has a row for each input and in it a result, if there is one, for each variant. */
export function toMarkdown(pen: Pen, results: (Result | undefined)[][], link?: string): string {
  const several = pen.variants.length > 1;
  const names = pen.variants.map(({ name }, index) =>
    several ? `${letterOf(index)}: ${plain(name)}` : 'Result',
  );
  const code = pen.variants.flatMap((variant, index) => [
    ...(several ? [`### ${names[index]}`] : []),
    ...sources(variant),
  ]);
  const runs = pen.inputs.flatMap(({ name, input }, row) => {
    const outputs = results[row]!.flatMap((result, index) =>
      result
        ? [
            `**${names[index]}** (${plain(outcomeOf(result).text)})`,
            ...block('stdout', result.stdout),
            ...block('stderr', result.stderr),
            ...block('Values', valuesOf(result)),
          ]
        : [],
    );
    const summary = several && summarize(results[row]!.map((result) => ({ result })));
    const sentence = summary ? [plain(summary.sentence)] : [];
    const parts = [...given(input), ...sentence, ...outputs];
    return parts.length ? [`### ${plain(name)}`, ...parts] : [];
  });
  return `${[`## ${plain(pen.title)}`, ...code, ...runs, ...(link ? [`[Run it in zigpen](${link})`] : [])].join('\n\n')}\n`;
}
