const names = (text: string): string[] => text.trim().split(/\s+/);

/**
 * By file, the functions of `std.Build` that a script calls in a prebuilt object in place of compiling them.
 * A release skips one that it lacks, that is generic or that returns an error.
 */
export const SCRIPT_FUNCTIONS: Record<string, string[]> = {
  'std/Build.zig': names(`
    addExecutable addFmt addInstallArtifact addInstallDirectory addInstallFile addLibrary addModule addObject
    addOptions addRunArtifact addSharedLibrary addStaticLibrary addSystemCommand addTest addTranslateC
    addWriteFiles createModule dupe dupePath dupeStrings installArtifact installDirectory installFile path
    pathJoin resolveTargetQuery standardOptimizeOption standardTargetOptions step
  `),
  'std/Build/Module.zig': names(`
    addAnonymousImport addCMacro addCSourceFile addCSourceFiles addImport addIncludePath addOptions linkLibrary
  `),
  'std/Build/Step.zig': ['dependOn'],
  'std/Build/Step/Compile.zig': names('getEmittedBin getEmittedDocs getEmittedIncludeTree installHeader'),
  'std/Build/Step/Run.zig': names('addArg addArgs addFileArg addOutputFileArg'),
  'std/Build/Step/WriteFile.zig': ['add'],
};
