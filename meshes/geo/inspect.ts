// Finds every way in which a script reaches beyond its geometry. Gmsh is then given these same tokens, never the
// original text, so nothing can hide in a comment or in a difference between its reading and ours.
import { findOutside, type Edit, type Script, type Token } from './tokens.ts';

interface Hazard {
  readonly line: number;
  readonly reason: string;
}

/** A file that is named by the plain string at token `at`. */
export interface Reference {
  readonly at: number;
  readonly command: string;
  readonly name: string;
}

export interface Findings {
  readonly hazards: Hazard[];
  readonly references: Reference[];
  /** Edits that make Exit end only the script, and not Gmsh before it has saved the mesh. */
  readonly exits: Edit[];
  /** Edits that take out what writes a file, none of which shapes the mesh. */
  readonly outputs: (Edit & { command: string })[];
}

const RUNS_PROGRAMS = ['SystemCall', 'NonBlockingSystemCall', 'OnelabRun', 'ExternalProcess', 'CommandLine'];
const MAKES_NAMES = ['StringToName', 'S2N'];
const WRITES = ['Save', 'Print', 'CreateDir', 'SetName'];
const MERGES = ['Include', 'Merge', 'MergeWithBoundingBox'];
const READS = ['ShapeFromFile', 'ListFromFile', 'FileExists'];
const HARMLESS_PLUGINS = [
  'Crack',
  'AnalyseMeshQuality',
  'MeshVolume',
  'NewView',
  'MathEval',
  'ModifyComponents',
];
const RISKY_OPTION = /^(Solver\.|General\..*(File|Editor|Save))/;
/** When Gmsh skips a branch or a macro it looks for these, even inside a string, and reads on from there as code. */
const ENDS_SKIPPING = /(EndIf|Else(If)?|EndFor|Return)(?![A-Za-z_])/;
/** Gmsh ends a longer string by itself. */
const LONGEST_TOKEN = 1000;

/** Short names such as Save may also be variables, which an operator or a bracket follows. */
const isCommand = (next?: Token): boolean => next?.kind !== 'symbol' || next.text === '(';

function hazardAt(tokens: readonly Token[], at: number): string | undefined {
  const { kind, text } = tokens[at];
  const [next, second] = [tokens.at(at + 1), tokens.at(at + 2)];
  if (Buffer.byteLength(text) > LONGEST_TOKEN || /\\["']$/.test(text))
    return 'this text is too long, or ends with a backslash, and so could hide a command';
  if (kind === 'string' ? ENDS_SKIPPING.test(text) : /(EndIf|Else|ElseIf|EndFor|Return)\d/.test(text))
    return 'Gmsh could read part of this text as a command';
  if (kind !== 'word') return undefined;
  if (RUNS_PROGRAMS.includes(text) || (text === 'System' && isCommand(next)))
    return `${text} runs another program`;
  if (MAKES_NAMES.includes(text)) return `${text} can spell any command`;
  if (text === 'Plugin' && !HARMLESS_PLUGINS.includes(second?.text ?? ''))
    return 'this plugin may write files';
  const option = next?.text === '.' ? `${text}.${second?.text}` : '';
  if (RISKY_OPTION.test(option) || (text === 'Solver' && next?.text === '['))
    return `the option ${option || text} can run a program or write a file`;
  return undefined;
}

function writesFile(tokens: readonly Token[], at: number): boolean {
  const [{ text }, next] = [tokens[at], tokens.at(at + 1)];
  if (text !== 'Printf') return WRITES.includes(text) && isCommand(next);
  // Whatever follows the arguments sends the text to a file.
  return next?.text !== '(' || tokens.at(findOutside(tokens, at + 1, ')') + 1)?.text !== ';';
}

export function inspectScript({ tokens }: Script): Findings {
  const findings: Findings = { hazards: [], references: [], exits: [], outputs: [] };
  tokens.forEach(({ text: command, line }, at) => {
    const reason = hazardAt(tokens, at);
    if (reason) findings.hazards.push({ line, reason });
    const next = tokens.at(at + 1);
    const refer = (place: number, closing: string): void => {
      if (tokens.at(place)?.kind === 'string' && tokens.at(place + 1)?.text === closing)
        findings.references.push({ at: place, command, name: tokens[place].text.slice(1, -1) });
      else
        findings.hazards.push({
          line,
          reason: `${command} has a computed file name, which cannot be checked`,
        });
    };
    if (MERGES.includes(command) && isCommand(next)) refer(at + 1, ';');
    if (READS.includes(command)) refer(at + 2, ')');
    if (command === 'FileName' && tokens[at - 1]?.text === '.' && next?.text === '=') refer(at + 2, ';');
    const replace = (text: string): Edit => ({ start: at, end: findOutside(tokens, at), text });
    if (command === 'Exit') findings.exits.push(replace('Abort'));
    if (writesFile(tokens, at)) findings.outputs.push({ command, ...replace('Sleep 0') });
  });
  return findings;
}
