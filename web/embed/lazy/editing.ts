// Loaded when the reader first edits. The file gives the build's chunk its name.
import '../../editor/zigpen-editor.ts';
