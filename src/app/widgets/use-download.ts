import { useEffect, useState } from "react";

/** A part of the program, fetched once it is wanted. Suspense would hold it back for 300 ms. */
export function useDownload<Module>(load: () => Promise<Module>, wanted = true) {
  const [state, setState] = useState<{ module?: Module; failed?: boolean }>({});
  useEffect(() => {
    if (!wanted) return;
    load().then(
      (module) => setState({ module }),
      () => setState({ failed: true }),
    );
  }, [load, wanted]);
  return state;
}
