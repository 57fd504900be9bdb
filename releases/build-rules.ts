/** Where the releases' `zig build` perform the same step differently. */
export interface BuildRules {
  /** A run with no working directory starts in its own package's folder, and not in the root's. */
  runsInOwnPackage?: boolean;
  /** In a CMake template, a variable with no value is empty, and no error. */
  missingVariableIsEmpty?: boolean;
  /** `#undef` takes the rest of its line as the name, and each name only once. */
  undefTakesWholeLine?: boolean;
  /** `#cmakedefine` may be indented. */
  indentsCmakeDefine?: boolean;
  /**
   * A config header keeps its template's line endings and its strings' UTF-8, and
   * a CMake template must use every value. An empty
   * definition has no trailing space, and an include guard drops the path's capitals and digits.
   */
  hasRewrittenHeaders?: boolean;
}

/** By release id. */
export const BUILD_RULES: Record<string, BuildRules> = {
  '0.17': { indentsCmakeDefine: true, hasRewrittenHeaders: true },
  '0.16': { indentsCmakeDefine: true },
  '0.15': {},
  '0.14': { runsInOwnPackage: true },
  '0.13': { runsInOwnPackage: true, missingVariableIsEmpty: true, undefTakesWholeLine: true },
};
