import { createIcons, PATHS } from '../theme/icons.ts';

export const { icon, iconButton } = createIcons({
  ...PATHS,
  plus: 'M8 3v10M3 8h10',
  close: 'M4 4l8 8M12 4l-8 8',
  share: 'M8 10V2M5 4.8L8 2l3 2.8M3 8.5V13.5h10V8.5',
  examples: 'M2.5 2.5h4.2v4.2H2.5zM9.3 2.5h4.2v4.2H9.3zM2.5 9.3h4.2v4.2H2.5zM9.3 9.3h4.2v4.2H9.3z',
  drafts: 'M8 2a6 6 0 100 12A6 6 0 008 2zM8 4.8V8l2.2 1.5',
  format: 'M2.5 3.5h11M6 6.5h7.5M6 9.5h5M2.5 12.5h8',
  settings: 'M2 5h6M11 5h3M2 11h3M8 11h6M9.5 3.3v3.4M6.5 9.3v3.4',
  open: 'M2 12.5v-9h4l1.5 1.8H14v7.2z',
  download: 'M8 2v8M5 7.2L8 10l3-2.8M3 13.5h10',
  archive: 'M2 3h12v3H2zM3 6v7.5h10V6M6.5 8.8h3',
  project: 'M8 1.8l5.5 3v6.4L8 14.2l-5.5-3V4.8zM2.5 4.8L8 7.8l5.5-3M8 7.8v6.4',
  tree: 'M2 3h12v10H2zM6 3v10',
  chevron: 'M6 3.5L10.5 8 6 12.5',
  theme: 'M8 2a6 6 0 100 12A6 6 0 008 2zM8 2v12M8 5h4.8M8 8h6M8 11h4.8',
  keys: 'M1.5 4h13v8.5h-13zM4.3 6.8h.1M6.8 6.8h.1M9.2 6.8h.1M11.7 6.8h.1M5 9.8h6',
});

export type IconName = Parameters<typeof icon>[0];
