/** What the script that loaded the widget knows. With a user's own bundle, all of it is unset. */
export const pageDefaults: {
  /** For a widget with no `server` attribute. */
  server?: string;
  /** For a widget with no `zig` attribute. */
  zig?: string;
  /** The script's own URL. */
  script?: string;
  /** Whether `zigpen build` put compiled programs beside the script. */
  precompiled?: boolean;
} = {};

/** A server's address as a whole URL with no slash at its end. */
export const serverUrl = (address: string): string =>
  new URL(address, document.baseURI).href.replace(/\/$/, '');
