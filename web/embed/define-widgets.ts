import { defineElement } from '../define-element.ts';
import { ZigCompare } from './zig-compare.ts';
import { ZigSnippet } from './zig-snippet.ts';

export function defineWidgets(): void {
  defineElement('zig-compare', ZigCompare);
  defineElement('zig-snippet', ZigSnippet);
}
