export const JobForm = () => null;
export const BuildButton = () => null;
export const EditTools = () => null;
