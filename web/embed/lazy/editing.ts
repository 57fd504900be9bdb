// Loaded when the reader first edits.
import '../../editor/zigpen-editor.ts';

export { useStdIndexOf } from './std-shard-urls.ts';
