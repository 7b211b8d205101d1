export const WorkspaceButton = () => null;
export const UnitSwitch = () => null;
export const JobName = () => null;
