import type { Files } from '../../common/schema/program-files.ts';
import type { Diagnostic } from '../../common/schema/diagnostic.ts';
import type { HintRule } from '../../releases/hint-rule.ts';
import { createFixFinder } from './fixes/find-fixes.ts';
import { createOriginFinder } from './origin.ts';
import { createProgramText, type ProgramText } from './program-text.ts';

type Rules = readonly HintRule[];

/** Hostile source can cause any number of errors, each of any length. These bound the work. */
const MAX_DIAGNOSTICS = 200;
const MAX_FIXED = 30;
const MAX_NOTES = 16;
const MAX_MESSAGE = 400;

/** Adds an `origin`, a `hint` and `fixes` where they are known. The compiler's own words stay as they are. */
export function addHints(diagnostics: Diagnostic[], files: Files, rules: Rules): Diagnostic[] {
  const text = createProgramText(files);
  const findOrigin = createOriginFinder(files);
  const findFixes = createFixFinder(files);
  return diagnostics.map((found, index) => {
    if (found.hint || index >= MAX_DIAGNOSTICS) return found;
    const origin = findOrigin(found);
    const rule = findRule(found, files, text, rules);
    const diagnostic = { ...found, ...(rule && { hint: rule.hint }), ...(origin && { origin }) };
    const fixes = index < MAX_FIXED ? findFixes(diagnostic, rule) : [];
    return fixes.length ? { ...diagnostic, fixes } : diagnostic;
  });
}

function findRule(
  diagnostic: Diagnostic,
  files: Files,
  text: ProgramText,
  rules: Rules,
): HintRule | undefined {
  const message = shorten(diagnostic.message);
  const notes = diagnostic.notes.slice(0, MAX_NOTES);
  const noteTexts = notes.map((note) => shorten(`${note.file}: ${note.message}`));
  const places = files.has(diagnostic.file) ? [diagnostic] : notes;
  const excerpts = places.flatMap((place) => text.excerpt(place) ?? []);
  // The user's own time.zig is named "time" too, but is declared in one of the user's files.
  const declaredByUser = notes.some((note) => files.has(note.file) && note.message.endsWith('declared here'));
  const missing = declaredByUser ? undefined : missingMember(message);

  return rules.find(
    (rule) =>
      (!rule.missing || (missing !== undefined && rule.missing.includes(missing))) &&
      (!rule.message || rule.message.test(message)) &&
      (!rule.file || rule.file.test(diagnostic.file)) &&
      (!rule.note || noteTexts.some((note) => rule.note!.test(note))) &&
      (!rule.line || excerpts.some(({ line }) => rule.line!.test(line))) &&
      (!rule.at || excerpts.some(({ at }) => rule.at!.test(at))) &&
      (!rule.topLevel || excerpts.some(({ topLevel }) => topLevel)) &&
      (!rule.program || text.matches(rule.program)) &&
      (!rule.unlessProgram || !text.matches(rule.unlessProgram)),
  );
}

/** Keeps both ends, since what makes a message long is the name of a generic type in its middle. */
function shorten(message: string): string {
  const half = MAX_MESSAGE / 2;
  return message.length > MAX_MESSAGE ? message.slice(0, half) + message.slice(-half) : message;
}

const MISSING_MEMBER = [
  /^(?:root source file struct|root struct of file|struct|enum|union) '(?<container>.+)' has no member named '(?<member>\w+)'$/,
  /^no field (?:or member function )?named '(?<member>\w+)' in (?:struct |union |enum )?'(?<container>.+)'$/,
];

/** What a message says is missing, as "container.member", without a generic container's arguments. */
function missingMember(message: string): string | undefined {
  const found = MISSING_MEMBER.map((pattern) => pattern.exec(message)?.groups).find(Boolean);
  // A union's tag type is spelled "@typeInfo(the.Union)…".
  const container = found?.container?.match(/^(?:@typeInfo\()?([\w.]+)/)?.[1];
  return container && `${container}.${found.member}`;
}
