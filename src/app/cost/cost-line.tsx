export const CostLine = () => null;
