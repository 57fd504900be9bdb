/** How a release wants its build files written, for those that the playground writes. */
export interface BuildDialect {
  /** A program is given a module. If not, it takes the module's fields itself. */
  takesRootModule: boolean;
  /** build.zig.zon has a fingerprint, and its name is an enum literal. If not, the name is a string. */
  hasFingerprint: boolean;
  /** The statement that gives the Run step `run` the arguments after `--`. */
  passArgs: string;
}

const B_ARGS = 'if (b.args) |args| run.addArgs(args);';

/** By release id. */
export const BUILD_DIALECTS: Record<string, BuildDialect> = {
  '0.17': { takesRootModule: true, hasFingerprint: true, passArgs: 'run.addPassthruArgs();' },
  '0.16': { takesRootModule: true, hasFingerprint: true, passArgs: B_ARGS },
  '0.15': { takesRootModule: true, hasFingerprint: true, passArgs: B_ARGS },
  '0.14': { takesRootModule: true, hasFingerprint: true, passArgs: B_ARGS },
  '0.13': { takesRootModule: false, hasFingerprint: false, passArgs: B_ARGS },
};
