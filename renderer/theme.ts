import { createTheme, type CSSVariablesResolver } from '@mantine/core';

export const theme = createTheme({
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  primaryColor: 'sea',
  primaryShade: { light: 7, dark: 7 },
  colors: { sea: ['#e9f7f8', '#d3edef', '#a8dade', '#79c6cc', '#52b4bc', '#2f9fa8', '#15858e', '#0b6e75', '#085a60', '#06474c'] },
  defaultRadius: 'md',
  headings: { fontWeight: '650', sizes: { h1: { fontSize: '1.4rem' }, h2: { fontSize: '1rem' }, h3: { fontSize: '0.9rem' } } },
  components: { Modal: { defaultProps: { centered: true, closeButtonProps: { 'aria-label': 'Close' } } } },
});

/** The library's greys are too faint to read. */
export const variables: CSSVariablesResolver = () => ({
  variables: {},
  light: { '--mantine-color-dimmed': '#5a646e', '--mantine-color-placeholder': '#6b747d', '--mantine-color-error': '#b42318' },
  dark: {
    '--mantine-color-dimmed': '#a9b0b7',
    '--mantine-color-placeholder': '#9aa1a8',
    '--mantine-color-error': '#ff9d94',
    '--mantine-color-anchor': '#79c6cc',
  },
});
