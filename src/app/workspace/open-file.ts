import { notify } from "../store/page";

export const isWorkspaceFile = ({ name }: File): boolean => /\.tabinitio(\.gz)?$/i.test(name);

/** Adds the jobs of a workspace file, and tells the user how that went. */
export const openWorkspaceFile = (file: File): Promise<void> =>
  import("./transfer").then(
    async ({ importWorkspace }) => notify(await importWorkspace(file)),
    () => notify(`${file.name} was not opened: a part of the program could not be downloaded.`),
  );
