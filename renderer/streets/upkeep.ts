export function useStreetUpkeep(): void {}
