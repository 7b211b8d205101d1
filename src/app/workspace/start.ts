/** Whether there was a job to go back to. It is then on the page, and must not be run unasked. */
export const resumeWorkspace = (): Promise<boolean> => Promise.resolve(false);
