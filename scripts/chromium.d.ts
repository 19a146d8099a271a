export function systemChromium(): string | undefined;
export const OFFLINE_FLAGS: string[];
